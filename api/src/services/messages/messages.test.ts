import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import { CLIENT_PHONE, queueTestText, useTexting } from 'test/texting'

import { db } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

const { reaches, sentTo, textIn } = useTexting()

let agent
beforeEach(async () => {
  setNow('2027-01-04T23:00:00-06:00')
  agent = await createAgent()
})

const SEND = `mutation ($to: String!, $body: String!, $idempotencyKey: String) {
  sendSms(to: $to, body: $body, idempotencyKey: $idempotencyKey) { id sid to body status errorMessage } }`
const send = async (text = {}, as = agent) =>
  (await graphql(as, SEND, { to: CLIENT_PHONE, body: 'Hi', ...text })).sendSms

it('sends at night to a number as people type it, and finds it by id and SID', async () => {
  const { id, ...first } = await send({ to: '(555) 123-4567 ext. 9', body: 'Line one\n<two> 🏠' })
  expect(first).toMatchObject({ sid: null, to: '+15551234567', status: 'pending' })
  const { sid } = await reaches(id, 'delivered')
  expect(sentTo('+15551234567')).toEqual(['Line one\n<two> 🏠'])

  const find = `{ message(id: "${id}") { status from } messageStatus(sid: "${sid}") { id } }`
  expect(await graphql(agent, find)).toEqual({
    message: { status: 'delivered', from: '+15005550006' },
    messageStatus: { id },
  })
  expect(await graphql(await createAgent(), find)).toEqual({ message: null, messageStatus: null })
})

it.each([
  [{ to: '12345' }, /^to: Enter a phone number/],
  [{ to: '+442079460000' }, /^to: Only numbers in these countries/],
  [{ body: ' \n' }, /^body: Write something/],
  [{ body: 'x'.repeat(1601) }, /^body: Use at most 1600/],
])('refuses bad input %# and stores nothing', async (text, reason) => {
  await expect(send(text)).rejects.toThrow(reason)
  expect(await db.message.count()).toBe(0)
})

it("returns the first message for a repeated key, but never another user's", async () => {
  const repeats = await Promise.all(
    ['a', 'b', 'c'].map((body) => send({ body, idempotencyKey: 'k' }))
  )
  const others = await send({ idempotencyKey: 'k' }, await createAgent())
  expect(new Set([...repeats, others].map(({ id }) => id)).size).toBe(2)
})

it('stores a text to someone who opted out as suppressed', async () => {
  await textIn('STOP')
  expect(await send()).toMatchObject({
    status: 'suppressed',
    errorMessage: 'They opted out of texts.',
  })
})

it('allows 600 a minute, not counting repeats', async () => {
  await db.rateLimit.create({
    data: { key: `texts:${agent.id}`, used: 599, expiresAt: fromNow(MINUTE) },
  })
  const last = await send({ idempotencyKey: 'k' })
  await expect(send()).rejects.toMatchObject({ code: 'RATE_LIMITED', retryAfterSeconds: 60 })
  expect((await send({ idempotencyKey: 'k' })).id).toBe(last.id)
  advanceClock(MINUTE)
  expect((await send()).status).toBe('pending')
})

it('filters the list, within what the caller may see', async () => {
  const [other, admin] = [await createAgent(), await createAdmin()]
  await reaches((await send({ to: '+15005550106', body: 'landline' })).id, 'undelivered')
  await reaches((await queueTestText(other, { body: 'arrived' })).id, 'delivered')
  const LIST = 'query ($filter: MessageFilter) { messages(filter: $filter) { nodes { body } } }'
  const list = async (as, filter) =>
    (await graphql(as, LIST, { filter })).messages.nodes.map(({ body }) => body)

  expect(await list(admin, { outcome: 'failed' })).toEqual(['landline'])
  expect(await list(admin, { errorCode: 30006 })).toEqual(['landline'])
  expect(await list(admin, { outcome: 'delivered', purpose: 'confirmation' })).toEqual(['arrived'])
  expect(await list(admin, { agentId: other.id })).toEqual(['arrived'])
  expect(await list(admin, { to: '2020-01-01T00:00:00Z' })).toEqual([])
  expect(await list(agent, { agentId: other.id })).toEqual([])
})
