import type { FeedConnectionInput, FeedKind, UpdateFeedInput } from 'types/graphql'

type Field = keyof FeedConnectionInput

export interface FeedValues extends Partial<Record<Field, string | null>> {
  name: string
  kind: FeedKind
  everyMinutes: number
  /** Applies only to a RESO Web API feed. */
  signIn: 'token' | 'client'
  announceBacklog?: boolean
  forgetSecrets?: boolean
}

interface ConnectionField {
  label: string
  hint?: string
  placeholder?: string
  required?: boolean
}

const LOGIN = {
  username: { label: 'Username', required: true },
  password: { label: 'Password', required: true },
}
const OPTIONAL_LOGIN = {
  username: { label: 'Username', hint: 'If it needs a login.' },
  password: { label: 'Password' },
}
const createFileUrlField = (placeholder: string, hint?: string): ConnectionField => ({
  label: 'File URL',
  placeholder,
  hint,
  required: true,
})

const RESO_SIGN_IN = {
  token: { token: { label: 'Access token', required: true } },
  client: {
    tokenUrl: {
      label: 'Token URL',
      placeholder: 'https://mls.example/oauth/token',
      required: true,
    },
    username: { label: 'Client ID', required: true },
    password: { label: 'Client secret', required: true },
    oauthScope: { label: 'Scope', hint: 'If your MLS names one, such as api.' },
  },
}

/** Returns the connection fields for a kind of feed, in display order. */
export const getConnectionFields = ({
  kind,
  signIn,
}: Pick<FeedValues, 'kind' | 'signIn'>): Partial<Record<Field, ConnectionField>> =>
  ({
    upload: {},
    http: {
      url: createFileUrlField('https://mls.example/listings.csv'),
      ...OPTIONAL_LOGIN,
      token: { label: 'Bearer token', hint: 'If the server uses a token instead of a login.' },
    },
    ftp: {
      url: createFileUrlField(
        'ftps://mls.example/listings.zip',
        'Start with ftps:// to encrypt the password, if the server allows.'
      ),
      ...OPTIONAL_LOGIN,
    },
    sftp: {
      url: createFileUrlField(
        'sftp://mls.example/exports/listings.csv',
        'Start the path with /~/ for the home folder.'
      ),
      username: LOGIN.username,
      password: { label: 'Password', hint: "Or the private key's passphrase." },
      privateKey: { label: 'Private key', hint: 'Only if you log in with a key.' },
    },
    reso: {
      url: {
        label: 'API URL',
        placeholder: 'https://api.mls.example/odata',
        required: true,
      },
      ...RESO_SIGN_IN[signIn],
      query: {
        label: 'Filter',
        placeholder: "ListOfficeMlsId eq 'OFFICE1'",
        hint: 'Optional. Do not filter by status, or sales are missed.',
      },
    },
    rets: {
      url: {
        label: 'Login URL',
        placeholder: 'https://rets.mls.example/rets/login',
        required: true,
      },
      ...LOGIN,
      className: {
        label: 'Class',
        hint: "For example, Residential. Leave empty to use the server's first class.",
      },
      query: {
        label: 'Query',
        placeholder: '(ListOfficeMlsId=OFFICE1)',
        hint: 'In DMQL2. Leave empty to get every listing with a price.',
      },
      userAgent: { label: 'User agent', hint: 'If your MLS gave you one.' },
      userAgentPassword: { label: 'User agent password' },
    },
  })[kind]

/** Leaves out what was typed for another kind of feed. */
export function toFeedInput(values: FeedValues): UpdateFeedInput {
  if (values.kind === 'upload') return { name: values.name }
  const fields = (Object.keys(getConnectionFields(values)) as Field[]).map((field) => [
    field,
    values[field],
  ])
  return {
    name: values.name,
    everyMinutes: values.everyMinutes || null,
    connection: Object.fromEntries(fields),
  }
}
