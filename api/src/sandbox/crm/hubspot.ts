import { defineSimulator } from '../simulator/defineSimulator'

import { type CrmState, addPeopleRoute, findPeopleByEmail } from './people'

const TOKEN = 'pat-sandbox'

const errorBody = (status: number): object => ({
  status: 'error',
  message: `The request failed with status ${status}.`,
  category: { 401: 'INVALID_AUTHENTICATION', 404: 'OBJECT_NOT_FOUND' }[status] ?? 'ERROR',
  ...(status === 429 && { policyName: 'TEN_SECONDLY_ROLLING' }),
})

export const hubspotSimulator = defineSimulator<CrmState>({
  name: 'hubspot',
  initialState: () => ({ people: [] }),
  settings: ({ url }) => ({ HUBSPOT_API_URL: url, HUBSPOT_TOKEN: TOKEN }),
  errorBody,
  routes(app, context) {
    addPeopleRoute(app, context)
    app.get<{ Params: { id: string }; Querystring: { idProperty?: string; properties?: string } }>(
      '/crm/objects/:version/contacts/:id',
      async ({ headers, params, query }, reply) => {
        if (headers.authorization !== `Bearer ${TOKEN}`) return reply.code(401).send(errorBody(401))
        const [person] =
          query.idProperty === 'email' ? findPeopleByEmail(context.state, params.id) : []
        if (!person) return reply.code(404).send(errorBody(404))

        const known: Record<string, string | undefined> = {
          firstname: person.firstName,
          lastname: person.lastName,
          email: person.email,
          phone: person.phone,
          mobilephone: person.mobile,
        }
        const asked = (query.properties ?? 'firstname,lastname,email').split(',')
        return {
          id: String(context.state.people.indexOf(person) + 1),
          properties: Object.fromEntries(asked.map((name) => [name, known[name] ?? null])),
        }
      }
    )
  },
})
