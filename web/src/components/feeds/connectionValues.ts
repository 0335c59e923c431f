import type { FeedConnectionInput, FeedKind, UpdateFeedInput } from 'types/graphql'

type Field = keyof FeedConnectionInput

export interface FeedValues extends Partial<Record<Field, string | null>> {
  name: string
  kind: FeedKind
  everyMinutes: number
  /** For a RESO Web API. */
  signIn: 'token' | 'client'
  announceBacklog?: boolean
  forgetSecrets?: boolean
}

export interface FieldWords {
  label: string
  hint?: string
  placeholder?: string
  required?: boolean
}

const LOGIN = {
  username: { label: 'User name', required: true },
  password: { label: 'Password', required: true },
}
const OPTIONAL_LOGIN = {
  username: { label: 'User name', hint: 'If it needs a login.' },
  password: { label: 'Password' },
}
const fileAddress = (placeholder: string, hint?: string): FieldWords => ({
  label: 'Address of the file',
  placeholder,
  hint,
  required: true,
})

const RESO_SIGN_IN = {
  token: { token: { label: 'Access token', required: true } },
  client: {
    tokenUrl: {
      label: 'Token address',
      placeholder: 'https://mls.example/oauth/token',
      required: true,
    },
    username: { label: 'Client id', required: true },
    password: { label: 'Client secret', required: true },
    oauthScope: { label: 'Scope', hint: 'If your MLS names one, such as api.' },
  },
}

/** What each kind of feed asks for, in order. */
export const fieldsOf = ({
  kind,
  signIn,
}: Pick<FeedValues, 'kind' | 'signIn'>): Partial<Record<Field, FieldWords>> =>
  ({
    upload: {},
    http: {
      url: fileAddress('https://mls.example/listings.csv'),
      ...OPTIONAL_LOGIN,
      token: { label: 'Bearer token', hint: 'If it takes one instead of a login.' },
    },
    ftp: {
      url: fileAddress(
        'ftps://mls.example/listings.zip',
        'Start with ftps:// to encrypt the password, if the server allows.'
      ),
      ...OPTIONAL_LOGIN,
    },
    sftp: {
      url: fileAddress(
        'sftp://mls.example/exports/listings.csv',
        'Start the path with /~/ for the home folder.'
      ),
      username: LOGIN.username,
      password: { label: 'Password', hint: "Or the private key's passphrase." },
      privateKey: { label: 'Private key', hint: 'Only if you log in with a key.' },
    },
    reso: {
      url: {
        label: 'Address of the API',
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
        label: 'Login address',
        placeholder: 'https://rets.mls.example/rets/login',
        required: true,
      },
      ...LOGIN,
      className: { label: 'Class', hint: "Such as Residential. Left empty, the server's first." },
      query: {
        label: 'Query',
        placeholder: '(ListOfficeMlsId=OFFICE1)',
        hint: 'DMQL2. Left empty, every listing with a price.',
      },
      userAgent: { label: 'User agent', hint: 'If your MLS gave you one.' },
      userAgentPassword: { label: 'User agent password' },
    },
  })[kind]

/** Leaves out what was typed for another kind of feed. */
export function feedInput(values: FeedValues): UpdateFeedInput {
  if (values.kind === 'upload') return { name: values.name }
  const fields = (Object.keys(fieldsOf(values)) as Field[]).map((field) => [field, values[field]])
  return {
    name: values.name,
    everyMinutes: values.everyMinutes || null,
    connection: Object.fromEntries(fields),
  }
}
