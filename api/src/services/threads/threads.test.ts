import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent } from 'test/database'
import { graphql, graphqlResult } from 'test/graphql'
import { CLIENT_PHONE, queueTestText, useTexting } from 'test/texting'

import { grantConsent } from 'src/domain/consent/consentState'
import { db } from 'src/lib/db'
import { SECOND } from 'src/lib/time'

const { reaches, textIn } = useTexting()

let agent, other
beforeEach(async () => {
  setNow('2027-01-04T18:00:00Z')
  agent = await createAgent()
  other = await createAgent({ phone: '+15125550101' })
})

const page = async (as, args = 'view: mine') =>
  (
    await graphql(
      as,
      `{ threads(${args}) { nodes { id name agentId unread lastMessage { body } } nextCursor } }`
    )
  ).threads
const inbox = async (as, args?) => (await page(as, args)).nodes
const unread = async (as) => (await graphql(as, '{ unreadCount }')).unreadCount
const bodies = async (as, id) =>
  (
    await graphql(as, `{ threadMessages(threadId: "${id}") { nodes { body } } }`)
  ).threadMessages.nodes.map(({ body }) => body)

it('gives a shared conversation, its texts and its contact to one of two who claim it', async () => {
  await textIn('Is it for sale?')
  const [{ id }] = await inbox(agent, 'view: shared')
  expect([await unread(agent), await unread(other)]).toEqual([1, 1])

  const claim = (as) => graphqlResult(as, `mutation { claimThread(id: "${id}") { agentId } }`)
  const claims = await Promise.all([claim(agent), claim(other)])
  const [winner, loser] = claims[0].errors ? [other, agent] : [agent, other]
  expect(claims.filter(({ errors }) => errors)).toHaveLength(1)
  expect(await inbox(loser)).toEqual([])
  expect(await db.contact.findMany()).toMatchObject([{ agentId: winner.id }])

  advanceClock(SECOND)
  await textIn('Hello?')
  expect(await bodies(winner, id)).toEqual(['Hello?', 'Is it for sale?'])
})

it('merges an answered shared conversation into the one that the agent already has', async () => {
  await textIn('First')
  const [shared] = await inbox(agent)
  advanceClock(SECOND)
  const { threadId } = await queueTestText(agent, { body: 'Second' })
  advanceClock(SECOND)
  await graphql(agent, `mutation { replyToThread(id: "${shared.id}", body: "Third") { id } }`)
  expect(await inbox(agent)).toMatchObject([{ id: threadId, lastMessage: { body: 'Third' } }])
  expect(await bodies(agent, threadId)).toEqual(['Third', 'Second', 'First'])
})

it('counts unread texts until their own agent reads them', async () => {
  const { threadId } = await queueTestText(agent)
  for (const body of ['One', 'Two']) await textIn(body)
  const read = (as) => graphql(as, `mutation { markThreadRead(id: "${threadId}") { id } }`)
  await read(await createAdmin())
  await expect(read(other)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  expect(await inbox(agent, 'view: unread')).toMatchObject([{ unread: 2 }])
  await read(agent)
  expect(await unread(agent)).toBe(0)
})

it('keeps bulk texts out of the inbox until someone answers', async () => {
  await grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
  await reaches((await queueTestText(agent, { purpose: 'bulk' })).id, 'delivered')
  expect(await inbox(agent)).toEqual([])
  await textIn('Tell me more')
  expect(await inbox(agent)).toMatchObject([{ agentId: agent.id }])
})

it('pages through own and shared conversations, including those with the same time', async () => {
  for (let n = 10; n < 17; n++) {
    if (n % 3 === 0) advanceClock(SECOND)
    await (n % 2
      ? queueTestText(agent, { to: `+121455501${n}` })
      : textIn('Hi', { from: `+121455501${n}` }))
  }
  const seen = []
  for (let after = null, more = true; more; more = Boolean(after)) {
    const { nodes, nextCursor } = await page(agent, `first: 2, after: ${JSON.stringify(after)}`)
    seen.push(...nodes)
    after = nextCursor
  }
  expect(seen).toHaveLength(7)
  expect(seen).toEqual(await inbox(agent))
})

it('searches by name and number, and shows every agent only to an admin', async () => {
  const data = { agentId: agent.id, firstName: 'Pat', lastName: 'Sample', phone: CLIENT_PHONE }
  await queueTestText(agent, { contactId: (await db.contact.create({ data })).id })
  await queueTestText(agent, { to: '+12145550110' })
  expect(await inbox(agent, 'search: "sam pat"')).toMatchObject([{ name: 'Pat Sample' }])
  expect(await inbox(agent, 'search: "(214) 555"')).toMatchObject([{ name: '(214) 555-0110' }])
  expect(await inbox(agent, 'search: "%"')).toEqual([])
  expect(await inbox(await createAdmin(), 'view: all')).toHaveLength(2)
  await expect(inbox(other, 'view: all')).rejects.toMatchObject({ code: 'FORBIDDEN' })
})

it('keeps saved replies for each agent, one per title', async () => {
  const save = (body) =>
    graphql(agent, `mutation { saveReply(title: "Late", body: "${body}") { id } }`)
  const list = async (as) => (await graphql(as, '{ savedReplies { body } }')).savedReplies
  await save('Five minutes')
  const remove = `mutation { deleteSavedReply(id: "${(await save('Ten minutes')).saveReply.id}") }`
  expect([await list(agent), await list(other)]).toEqual([[{ body: 'Ten minutes' }], []])
  await expect(graphql(other, remove)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  await graphql(agent, remove)
  expect(await list(agent)).toEqual([])
})

describe('from a contact', () => {
  let contact
  beforeEach(async () => {
    const data = { agentId: agent.id, firstName: 'Avery', phone: CLIENT_PHONE }
    contact = await db.contact.create({ data })
  })
  const open = async (as) =>
    (
      await graphql(
        as,
        `mutation { openThread(phone: "${CLIENT_PHONE}", contactId: "${contact.id}") { name agentId } }`
      )
    ).openThread

  it('leads an admin to the conversation of the contact’s agent', async () => {
    expect(await open(await createAdmin())).toEqual({ name: 'Avery', agentId: agent.id })
    await expect(open(other)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  })

  it('shows the number of a conversation after the contact changes numbers', async () => {
    await open(agent)
    await db.contact.update({ where: { id: contact.id }, data: { phone: '+15125550177' } })
    expect(await open(agent)).toMatchObject({ name: 'Avery at (512) 555-0142' })
  })
})
