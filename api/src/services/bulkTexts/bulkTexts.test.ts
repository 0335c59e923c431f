import { eventually, setNow } from 'test/clock'
import { createAdmin, createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import { testWorker } from 'test/jobs'
import { useTexting } from 'test/texting'

import { queueBulkBatch } from 'src/domain/bulkTexts/sendBulkText'
import { bulkTextsWorker } from 'src/domain/bulkTexts/worker'
import { changeConsent } from 'src/domain/consent/consentState'
import { changeUserAccess } from 'src/domain/operations/changeUserAccess'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR } from 'src/lib/time'
import { textingWorker } from 'src/worker/registry'

const { twilio, sentTo } = useTexting()
const worker = testWorker(textingWorker, bulkTextsWorker)

const TEMPLATE = 'Hi {{ firstName }}, open house on Saturday.'
const toPhone = (n) =>
  `+1${[512, 713, 214][Math.floor(n / 100)]}55501${String(n % 100).padStart(2, '0')}`
let agent
beforeEach(async () => {
  setNow('2027-01-20T18:00:00Z')
  agent = await createAgent()
})

async function addContact(n, data = {}, consent: object = { grantedAt: new Date() }) {
  await db.phoneStanding.createMany({
    data: { phone: toPhone(n), ...consent },
    skipDuplicates: true,
  })
  return db.contact.create({
    data: { agentId: agent.id, firstName: `P${n}`, phone: toPhone(n), ...data },
  })
}

const preview = async (audience = {}, wording = TEMPLATE, as = agent) =>
  (
    await graphql(
      as,
      `
        query ($wording: String!, $audience: AudienceInput!) {
          bulkPreview(wording: $wording, audience: $audience) {
            recipients
            segments
            cost
            example
            skipped {
              reason
              names
            }
          }
        }
      `,
      { wording, audience }
    )
  ).bulkPreview
const send = async (input = {}) =>
  (
    await graphql(
      agent,
      'mutation ($input: BulkTextInput!) { sendBulkText(input: $input) { id } }',
      {
        input: { requestKey: 'form-1', wording: TEMPLATE, audience: {}, ...input },
      }
    )
  ).sendBulkText.id
const view = async (id, as = agent) =>
  (
    await graphql(
      as,
      `{ bulkText(id: "${id}") { progress { status total waiting delivered withdrawn cost } skipped { reason count } } }`
    )
  ).bulkText
const stop = (id, as = agent) => graphql(as, `mutation { stopBulkText(id: "${id}") { id } }`)

it('previews the cost and who is skipped, and then sends as previewed', async () => {
  const granted = { grantedAt: new Date() }
  await addContact(1, { firstName: '{{ agentName }}' })
  await addContact(2, { firstName: null })
  await addContact(3, { firstName: 'Siobhán Marie Elizabeth Alexandra of Sampleton' })
  await addContact(3, { firstName: 'Spouse' })
  await addContact(4, {}, {})
  await addContact(5, {}, { ...granted, optedOutAt: new Date() })
  await addContact(6, {}, { ...granted, pausedAt: new Date() })
  await addContact(7, { email: 'p7@rival.example' })
  await addContact(8, {}, { ...granted, flagCode: 30006 })
  await addContact(9, { phone: null })
  await addContact(10, { phone: '+442079460123' })
  await db.suppression.create({ data: { kind: 'domain', value: 'rival.example' } })

  const planned = await preview()
  expect(planned).toMatchObject({ recipients: 3, segments: 4, cost: 0.048 })
  expect(Object.fromEntries(planned.skipped.map(({ reason, names }) => [names, reason]))).toEqual({
    Spouse: 'Shares a number with another recipient',
    P4: 'Has not agreed to texts',
    P5: 'Opted out',
    P6: 'May have asked to stop',
    P7: 'On the suppression list',
    P8: 'Texts to this number keep failing',
    P9: 'No phone number',
    P10: 'In a country that cannot be texted',
  })

  const id = await send()
  await worker.runDue()
  await eventually(async () =>
    expect((await view(id)).progress).toMatchObject({
      status: 'finished',
      total: 3,
      delivered: 3,
      cost: planned.cost,
    })
  )
  expect(twilio().state.messages).toHaveLength(3)
  expect(sentTo(toPhone(1))).toEqual(['Hi {{ agentName }}, open house on Saturday.'])
  expect(sentTo(toPhone(2))).toEqual(['Hi there, open house on Saturday.'])
  expect((await view(id)).skipped).toHaveLength(8)
})

it('takes a list, or a search with exceptions, of the agent’s own contacts only', async () => {
  const [ana] = [
    await addContact(1, { lastName: 'Cruz' }),
    await addContact(2, { lastName: 'Cruz' }),
  ]
  await addContact(3)
  const other = await createAgent()

  expect(await preview({ search: 'cruz', exceptIds: [ana.id] })).toMatchObject({
    recipients: 1,
    example: expect.stringContaining('P2'),
  })
  expect((await preview({ contactIds: [ana.id, ana.id] })).recipients).toBe(1)
  expect((await preview({ contactIds: [] })).recipients).toBe(0)
  expect((await preview({}, TEMPLATE, other)).recipients).toBe(0)
  await expect(preview({ contactIds: [ana.id] }, TEMPLATE, other)).rejects.toMatchObject({
    code: 'NOT_FOUND',
  })

  const id = await send()
  await expect(view(id, other)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  await expect(stop(id, other)).rejects.toMatchObject({ code: 'NOT_FOUND' })
})

it.each([
  [{ wording: 'Hi {{ nickname }}' }, 'no placeholder'],
  [{ wording: 'Reply YES to come' }, 'reply YES'],
  [{ sendAt: '2027-01-19T00:00:00Z' }, 'has passed'],
  [{ sendAt: '2029-01-01T00:00:00Z' }, 'within a year'],
  [{ audience: { search: 'nobody' } }, 'Nobody you chose'],
])('refuses %j', async (input, reason) => {
  await addContact(1)
  await expect(send(input)).rejects.toThrow(reason)
})

it.each([
  { wording: 'Hi {{ firstName }}, open house on Sunday.' },
  { audience: { search: 'P1' } },
  { sendAt: '2027-01-22T18:00:00Z' },
  { sendAt: null },
])('rejects a repeated request key when the request was changed to %j', async (change) => {
  await Promise.all([addContact(1), addContact(2)])
  const sendAt = fromNow(DAY)
  const id = await send({ sendAt })
  await expect(send({ sendAt, ...change })).rejects.toThrow('without your latest changes')
  expect(await send({ sendAt })).toBe(id)
})

it('texts each person once, despite a double click and a repeated job', async () => {
  await addContact(1)
  const [first, second] = await Promise.all([send(), send()])
  expect(second).toBe(first)

  await Promise.all([queueBulkBatch(first), queueBulkBatch(first)])
  await worker.runDue()
  expect(sentTo(toPhone(1))).toHaveLength(1)
})

it('waits for its send time, and applies contact and consent changes made before then', async () => {
  const [, optsOut, deleted] = [await addContact(1), await addContact(2), await addContact(3)]
  const id = await send({ sendAt: fromNow(DAY) })
  await worker.runFor(DAY - HOUR)
  expect((await view(id)).progress).toMatchObject({ status: 'scheduled', waiting: 3 })

  await changeConsent(db, 'opted_out', { phone: optsOut.phone, source: 'keyword' })
  await db.contact.delete({ where: { id: deleted.id } })
  await worker.runFor(HOUR)
  expect(twilio().state.messages).toMatchObject([{ to: toPhone(1) }])
  expect(await view(id)).toMatchObject({
    progress: { status: 'finished', total: 2, withdrawn: 1 },
    skipped: [{ count: 1 }],
  })
})

it('cancels the text of a contact who is deleted during quiet hours', async () => {
  setNow('2027-01-21T04:00:00Z')
  const [, deleted] = [await addContact(1), await addContact(2)]
  await send()
  await worker.runDue()
  expect(twilio().state.messages).toEqual([])

  await db.contact.delete({ where: { id: deleted.id } })
  await worker.runFor(12 * HOUR)
  expect(twilio().state.messages).toMatchObject([{ to: toPhone(1) }])
})

it('is stopped when its agent leaves before it is sent', async () => {
  await addContact(1)
  const id = await send({ sendAt: fromNow(DAY).toISOString() })
  const admin = await createAdmin()
  await changeUserAccess(agent.id, { active: false })
  await worker.runFor(2 * DAY)
  expect(sentTo(toPhone(1))).toEqual([])
  expect((await view(id, admin)).progress.status).toBe('stopped')
})

describe('with more recipients than one batch', () => {
  beforeEach(async () => {
    const phones = Array.from({ length: 130 }, (_, n) => toPhone(n))
    await db.contact.createMany({ data: phones.map((phone) => ({ agentId: agent.id, phone })) })
    await db.phoneStanding.createMany({
      data: phones.map((phone) => ({ phone, grantedAt: new Date() })),
    })
  })

  it('queues them all, after the request has been answered', async () => {
    const id = await send()
    expect(await db.message.count()).toBe(0)
    await testWorker(bulkTextsWorker).runDue()
    expect(await db.message.count()).toBe(130)
    expect((await view(id)).progress).toMatchObject({ status: 'sending', total: 130, waiting: 130 })
  })

  it('stops both the queued texts and those not yet queued', async () => {
    const id = await send()
    await queueBulkBatch(id)
    await stop(id)
    await worker.runFor(HOUR)

    expect(twilio().state.messages).toEqual([])
    expect((await view(id)).progress).toMatchObject({
      status: 'stopped',
      waiting: 0,
      withdrawn: 130,
    })
  })
})
