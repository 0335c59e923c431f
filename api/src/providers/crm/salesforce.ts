import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'
import { type ProviderResponse, parseResponseBody, sendProviderRequest } from 'src/providers/http'

import { type Crm, type CrmContact, toCrmFailure, omitBlanks } from './provider'

const settings = defineSettings({
  SALESFORCE_URL: origin().optional(),
  SALESFORCE_CLIENT_ID: z.string().optional(),
  SALESFORCE_CLIENT_SECRET: z.string().optional(),
})

const QUERY_PATH = '/services/data/v62.0/query'

interface Session {
  access_token: string
  instance_url: string
}

// The session is only cached, since logging in again is harmless and tokens state no expiry.
let session: Session | undefined

async function logIn(): Promise<Session> {
  const { SALESFORCE_URL, SALESFORCE_CLIENT_ID = '', SALESFORCE_CLIENT_SECRET = '' } = settings()
  const answer = await sendProviderRequest(
    'Salesforce',
    `${SALESFORCE_URL}/services/oauth2/token`,
    {
      form: {
        grant_type: 'client_credentials',
        client_id: SALESFORCE_CLIENT_ID,
        client_secret: SALESFORCE_CLIENT_SECRET,
      },
    }
  )
  if (!answer.ok) throw toCrmFailure(answer, answer.status === 400 ? 'reconnect' : undefined)
  return (session = parseResponseBody(answer, {
    access_token: z.string(),
    instance_url: z.string(),
  }))
}

async function runQuery(q: string): Promise<ProviderResponse> {
  const send = ({ instance_url: api, access_token: token }: Session): Promise<ProviderResponse> =>
    sendProviderRequest('Salesforce', api + QUERY_PATH, { token, query: { q } })
  const answer = session && (await send(session))
  return answer && answer.status !== 401 ? answer : send(await logIn())
}

const optionalText = z.string().nullable()
const personSchema = z.object({
  FirstName: optionalText,
  LastName: optionalText,
  MobilePhone: optionalText,
  Phone: optionalText,
})

async function findPeople(object: 'Contact' | 'Lead', email: string): Promise<CrmContact[]> {
  const literal = `'${email.replace(/[\\']/g, '\\$&')}'`
  const answer = await runQuery(
    `SELECT FirstName, LastName, MobilePhone, Phone FROM ${object} WHERE Email = ${literal} ORDER BY LastModifiedDate DESC LIMIT 10`
  )
  const code = (answer.body as { errorCode?: string }[] | null)?.[0]?.errorCode
  // Not every edition or user has leads.
  if (object === 'Lead' && code === 'INVALID_TYPE') return []
  if (!answer.ok)
    throw toCrmFailure(answer, code === 'REQUEST_LIMIT_EXCEEDED' ? 'retry' : undefined)

  return parseResponseBody(answer, { records: z.array(personSchema) })
    .records.sort((a, b) => Number(!a.MobilePhone) - Number(!b.MobilePhone))
    .map(({ FirstName, LastName, MobilePhone, Phone }) => ({
      firstName: FirstName,
      lastName: LastName,
      phones: omitBlanks(MobilePhone, Phone),
    }))
}

const findWithPhone = (people: CrmContact[]): CrmContact | undefined =>
  people.find(({ phones }) => phones.length > 0)

export const salesforce: Crm = {
  name: 'Salesforce',
  isConnected: () => Object.values(settings()).filter(Boolean).length === 3,

  async findByEmail(email) {
    const found = await findPeople('Contact', email)
    if (!findWithPhone(found)) found.push(...(await findPeople('Lead', email)))
    return findWithPhone(found) ?? found[0] ?? null
  },
}
