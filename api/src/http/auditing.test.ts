import { ServerResponse } from 'node:http'

import { eventually } from 'test/clock'
import { createAdmin, createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import { createMember, logIn, PASSWORD } from 'test/logins'
import { addProperty } from 'test/showings'
import { CLIENT_PHONE, useTexting } from 'test/texting'

import { handler } from 'src/functions/graphql'
import { db } from 'src/lib/db'
import { routes } from 'src/routes'

import { createApp } from './app'

const { twilio, reaches } = useTexting()
afterEach(() => jest.restoreAllMocks())

let admin
beforeEach(async () => {
  admin = await createAdmin({ name: 'Ada Admin' })
})

const app = createApp({ graphql: handler }, routes)
const toAuthHeaders = ({ apiKey }) => ({ authorization: `Bearer ${apiKey}` })
const post = (url, payload, headers) => app.inject({ method: 'POST', url, payload, headers })
const mutate = (query, headers) => post('/.redwood/functions/graphql', { query }, headers)

async function entries(filter = '') {
  const fields = 'actorName via title subjects { kind name path } changes'
  const { auditLog } = await graphql(admin, `{ auditLog${filter} { nodes { ${fields} } } }`)
  return auditLog.nodes.reverse()
}

it('records once, and answers once, when the caller hangs up meanwhile', async () => {
  const server = createApp({}, [
    async (scope) =>
      void scope.post('/deed', async (request, reply) => {
        reply.send({})
        request.raw.socket.destroy()
        return reply
      }),
  ])
  const answering = jest.spyOn(ServerResponse.prototype, 'writeHead')
  const url = await server.listen({ host: '127.0.0.1', port: 0 })
  const headers = { ...toAuthHeaders(admin), 'content-type': 'application/json' }
  await expect(fetch(`${url}/deed`, { method: 'POST', headers, body: '{}' })).rejects.toThrow()
  await eventually(() => expect(answering).toHaveBeenCalled())
  await server.close()
  expect([(await entries()).length, answering.mock.calls.length]).toEqual([1, 1])
})

it('records who changed what, and still names a record that was deleted', async () => {
  const agent = await createAgent()
  const { id, address } = await addProperty(agent)
  await db.auditEntry.deleteMany()
  const input = '{bufferMinutes: 15, bookingMode: APPROVAL, accessNotes: "Code 4417"}'
  await graphql(agent, `mutation { updateProperty(id: "${id}", input: ${input}) { id } }`)
  await graphql(admin, `mutation { gone: deleteProperty(id: "${id}") }`)

  const subjects = [{ kind: 'property', name: address, path: `/properties/${id}` }]
  expect(await entries(`(recordId: "${id}")`)).toEqual([
    {
      actorName: agent.name,
      via: 'api_key',
      title: 'Update property',
      subjects,
      changes: { bufferMinutes: 15, bookingMode: 'APPROVAL', accessNotes: null },
    },
    { actorName: 'Ada Admin', via: 'api_key', title: 'Delete property', subjects, changes: {} },
  ])
  expect(await entries(`(actorId: "${admin.id}")`)).toHaveLength(1)
})

it("records a session's changes, and no password, key or client's details", async () => {
  const member = await createMember()
  const headers = { ...(await logIn(member.email)).browser, authorization: `Bearer ${member.id}` }
  const { data } = (
    await mutate(
      `mutation {
        changePassword(currentPassword: "${PASSWORD}", password: "other plain words")
        createApiKey(name: "Website") { secret }
        createContact(input: {firstName: "Avery", phone: "${CLIENT_PHONE}"}) { id }
        sendSms(to: "${CLIENT_PHONE}", body: "Hello Avery") { id }
      }`,
      headers
    )
  ).json()

  expect(await entries()).toMatchObject([
    { title: 'Log in', via: 'session' },
    { title: 'Change password', via: 'session' },
    { title: 'Create API key', subjects: [{ name: 'Website' }] },
    { title: 'Create contact', subjects: [{ path: `/contacts/${data.createContact.id}` }] },
    { title: 'Send text' },
  ])
  const stored = JSON.stringify(await db.auditEntry.findMany())
  expect(stored).not.toMatch(/plain words|Avery|5550142/)
  expect(stored).not.toContain(data.createApiKey.secret)
})

it('records routes that change or export, and no read or refused request', async () => {
  const { id } = (
    await post('/sms/send', { to: CLIENT_PHONE, body: 'Hello' }, toAuthHeaders(admin))
  ).json()
  await post('/sms/send', { to: 'nobody', body: 'Hello' }, toAuthHeaders(admin))
  await app.inject({ url: '/exports/contacts.csv', headers: toAuthHeaders(admin) })
  await app.inject({ url: '/exports/contacts.csv' })
  await mutate('mutation { revokeApiKey(id: "none") }', toAuthHeaders(admin))
  await mutate('{ me { id } }', toAuthHeaders(admin))
  expect(await entries()).toMatchObject([
    { title: 'Send text', subjects: [{ path: `/messages/${id}` }] },
    { title: 'Export contacts' },
  ])
})

it('does not make a change look failed when its entry cannot be written', async () => {
  jest.spyOn(db.auditEntry, 'create').mockRejectedValue(new Error('Disk full'))
  const { createApiKey } = await graphql(admin, 'mutation { createApiKey(name: "A") { secret } }')
  expect(createApiKey.secret).toBeTruthy()
})

describe('searching by correlation id', () => {
  const trace = async (id, as = admin) =>
    (await graphql(as, `{ trace(correlationId: "${id}") { steps { kind title isProblem } } }`))
      .trace.steps

  it('follows a request through its attempts and callbacks to its attention item', async () => {
    twilio().fail({ method: 'POST', answer: 429 })
    const response = await post(
      '/sms/send',
      { to: '+15005550107', body: 'Hello' },
      toAuthHeaders(admin)
    )
    await reaches(response.json().id, 'undelivered')
    await post('/sms/send', { to: CLIENT_PHONE, body: 'Unrelated' }, toAuthHeaders(admin))

    const steps = await trace(` ${String(response.headers['x-correlation-id']).toUpperCase()} `)
    const text = 'Text to (500) 555-0107'
    expect(steps).toEqual(
      expect.arrayContaining([
        { kind: 'change', title: 'Send text', isProblem: false },
        { kind: 'attempt', title: `${text}: not accepted, will be retried`, isProblem: true },
        { kind: 'attempt', title: `${text}: the provider accepted it`, isProblem: false },
        { kind: 'receipt', title: `${text}: Twilio reports “undelivered”`, isProblem: true },
        expect.objectContaining({ kind: 'attention', isProblem: true }),
      ])
    )
    expect(steps.filter(({ kind }) => kind === 'send')).toHaveLength(1)
  })

  it('says when a request ID is incomplete, and is for admins alone', async () => {
    expect(await trace(admin.id)).toEqual([])
    await expect(trace(admin.id.slice(1))).rejects.toThrow('all 36 characters')
    await expect(trace(admin.id, await createAgent())).rejects.toThrow('Only an admin')
  })
})
