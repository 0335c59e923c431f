import { generateToken } from 'src/lib/crypto'

import { defineSimulator } from '../simulator/defineSimulator'

import { type CrmState, addPeopleRoute, findPeopleByEmail } from './people'

const CLIENT = { id: 'sandbox-client', secret: 'sandbox-secret' }

// The simulator understands only this query. An unescaped quote breaks it, as in Salesforce.
const BY_EMAIL = /^SELECT [\w, ]+ FROM (Contact|Lead) WHERE Email = '((?:[^'\\]|\\['\\])*)'[\w ]*$/

const toErrorBody = (errorCode: string): object => [
  { errorCode, message: 'The request was refused.' },
]

export const salesforceSimulator = defineSimulator<CrmState & { sessions: string[] }>({
  name: 'salesforce',
  initialState: () => ({ people: [], sessions: [] }),
  settings: ({ url }) => ({
    SALESFORCE_URL: url,
    SALESFORCE_CLIENT_ID: CLIENT.id,
    SALESFORCE_CLIENT_SECRET: CLIENT.secret,
  }),
  errorBody: (status) =>
    toErrorBody(status === 403 ? 'REQUEST_LIMIT_EXCEEDED' : 'SERVER_UNAVAILABLE'),
  routes(app, context) {
    addPeopleRoute(app, context)

    app.post<{ Body: URLSearchParams }>('/services/oauth2/token', async ({ body }, reply) => {
      const known =
        body.get('client_id') === CLIENT.id && body.get('client_secret') === CLIENT.secret
      if (!known || body.get('grant_type') !== 'client_credentials') {
        return reply.code(400).send({ error: 'invalid_client' })
      }
      const token = generateToken()
      context.state.sessions.push(token)
      return { access_token: token, instance_url: context.url, token_type: 'Bearer' }
    })

    app.get<{ Querystring: { q?: string } }>(
      '/services/data/:version/query',
      async ({ headers, query }, reply) => {
        if (!context.state.sessions.some((token) => headers.authorization === `Bearer ${token}`)) {
          return reply.code(401).send(toErrorBody('INVALID_SESSION_ID'))
        }
        const [, object, literal] = BY_EMAIL.exec(query.q ?? '') ?? []
        if (!object) return reply.code(400).send(toErrorBody('MALFORMED_QUERY'))
        const records = findPeopleByEmail(context.state, literal.replace(/\\(.)/g, '$1'))
          .filter(({ lead = false }) => lead === (object === 'Lead'))
          .map((person) => ({
            FirstName: person.firstName ?? null,
            LastName: person.lastName ?? null,
            MobilePhone: person.mobile ?? null,
            Phone: person.phone ?? null,
          }))
        return { totalSize: records.length, done: true, records }
      }
    )
  },
})
