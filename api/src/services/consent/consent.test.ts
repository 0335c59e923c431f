import { createAdmin, createAgent, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { changeConsent } from 'src/domain/consent/consentState'
import { isSuppressed } from 'src/domain/consent/suppressions'
import { db } from 'src/lib/db'

useDatabase()

const add = async (as, value) =>
  (
    await graphql(as, 'mutation ($value: String!) { addSuppression(value: $value) { id kind } }', {
      value,
    })
  ).addSuppression
const remove = (as, id) => graphql(as, `mutation { removeSuppression(id: "${id}") }`)

it.each([
  ['(512) 555-0111', 'phone', { phone: '+15125550111' }],
  ['Ana@Example.com', 'email', { email: 'ana@example.com' }],
  ['@Example.com', 'domain', { email: 'leo@mail.example.com' }],
  ['https://www.example.com/', 'domain', { email: 'leo@example.com' }],
])('suppresses %s as a %s until it is removed', async (typed, kind, person) => {
  const agent = await createAgent()
  const entry = await add(agent, typed)
  expect(entry.kind).toBe(kind)
  expect(await isSuppressed(db, person)).toBe(true)
  await expect(add(agent, typed)).rejects.toThrow('already')

  await expect(remove(await createAgent(), entry.id)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  await remove(agent, entry.id)
  expect(await isSuppressed(db, person)).toBe(false)
})

it.each(['com', '555-0111', 'ana@', 'two words'])('refuses to suppress "%s"', async (typed) => {
  await expect(add(await createAgent(), typed)).rejects.toMatchObject({ code: 'BAD_USER_INPUT' })
})

it("shows an agent their contacts' history, and an admin all of it", async () => {
  const [agent, other, admin] = [await createAgent(), await createAgent(), await createAdmin()]
  await db.contact.create({ data: { agentId: agent.id, firstName: 'Ana', phone: '+15125550111' } })
  const evidence = {
    source: 'agent',
    wording: 'At the door',
    agentId: other.id,
    byUserId: other.id,
  }
  await changeConsent(db, 'granted', { ...evidence, phone: '+15125550111', at: new Date(1000) })
  await changeConsent(db, 'opted_out', { ...evidence, phone: '+15125550112' })
  const history = async (as, filter = 'first: 50') =>
    (
      await graphql(
        as,
        `{ consentEvents(${filter}) { nodes { title contactName wording recordedBy } nextCursor } }`
      )
    ).consentEvents

  expect((await history(agent)).nodes).toEqual([
    { title: 'Agreed to texts', contactName: 'Ana', wording: null, recordedBy: null },
  ])
  const { nodes, nextCursor } = await history(admin, 'first: 1')
  expect(nodes).toMatchObject([
    { title: 'Opted out', wording: 'At the door', recordedBy: other.name },
  ])
  for (const filter of [`after: "${nextCursor}"`, 'search: "555-0111"', 'change: granted']) {
    expect((await history(admin, filter)).nodes).toMatchObject([{ contactName: 'Ana' }])
  }
})
