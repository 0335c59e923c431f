import { advanceClock, eventually, setNow } from 'test/clock'
import { createAgent, openAttention } from 'test/database'
import { CLIENT_PHONE, loadMessage, queueTestText, useTexting } from 'test/texting'

import { loadConsentState } from 'src/domain/consent/consentState'
import { sweepJob } from 'src/domain/outbox/failedJobs'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, HOUR, MINUTE } from 'src/lib/time'
import { MAIN_NUMBER, NO_RECEIPT_NUMBER } from 'src/sandbox/twilio/state'

import { receiveText } from '../inbound/receiveText'

import { getNextStatusPollTime } from './pollDeliveryStatuses'
import { reconcileTexts } from './reconcileTexts'
import { recordDeliveryStatus } from './recordDeliveryStatus'

const { twilio, worker, reaches, sentTo, textIn } = useTexting()

let agent
beforeEach(async () => {
  setNow('2027-01-04T18:00:00Z')
  agent = await createAgent()
  await reconcileTexts([])
})

async function reconcileAfter(milliseconds, responders = []) {
  advanceClock(milliseconds)
  await reconcileTexts(responders)
  await worker.runDue()
}
const missed = (body, options = {}) => textIn(body, { missed: true, ...options })
const polls = () => twilio().requests.filter(({ url }) => /Messages\/SM/.test(url)).length

it('polls a text whose callbacks were lost, and acts on its status', async () => {
  twilio().state.callbacks = { dropEvery: 1 }
  const { id } = await reaches((await queueTestText(agent, { to: '+15005550107' })).id, 'queued')
  await eventually(() => expect(twilio().state.messages[0].status).toBe('undelivered'))
  await reconcileAfter(MINUTE)
  expect(await loadMessage(id)).toMatchObject({ status: 'undelivered', errorCode: 30007 })
  expect(await openAttention()).toHaveLength(1)
})

it('does not poll a delivered text, and stops polling one without receipts', async () => {
  await reaches((await queueTestText(agent)).id, 'delivered')
  await reaches((await queueTestText(agent, { to: NO_RECEIPT_NUMBER })).id, 'sent')
  for (let day = 0; day < 3; day++) await reconcileAfter(DAY)
  expect([polls(), await openAttention()]).toEqual([1, []])
})

it('never waits more than twelve hours between two polls', () => {
  const waits = [0, 10 * MINUTE, 20 * HOUR].map((age) => +getNextStatusPollTime(age) - Date.now())
  expect(waits).toEqual([MINUTE, 10 * MINUTE, 12 * HOUR])
})

it('raises an attention item for a text that is still queued at Twilio after a day', async () => {
  twilio().state.callbacks = { dropEvery: 1 }
  await reaches((await queueTestText(agent)).id, 'queued')
  await eventually(() => expect(twilio().state.messages[0].status).toBe('delivered'))
  twilio().state.messages[0].status = 'queued'
  await reconcileAfter(DAY)
  expect(await openAttention()).toMatchObject([{ title: expect.stringContaining('stuck') }])
})

it('raises an attention item for a reply that Twilio never got, and clears it if it was sent', async () => {
  const arrival = { sid: 'SM1', from: CLIENT_PHONE, to: MAIN_NUMBER, body: 'HELP', media: [] }
  const { id } = await receiveText(arrival, [])
  await reconcileAfter(MINUTE)
  expect(await loadMessage(id)).toMatchObject({ status: 'unknown' })
  expect(await openAttention()).toMatchObject([
    { subjectId: id, title: expect.stringContaining('may not have gone out') },
  ])

  await recordDeliveryStatus({ id, sid: 'SM2', status: 'sent', errorCode: null })
  await worker.runDue()
  expect(await openAttention()).toEqual([])
})

it('imports a missed STOP after an outage, before sending the texts that were due', async () => {
  await missed('Please stop texting me')
  const { id } = await queueTestText(agent)
  advanceClock(5 * HOUR)
  await worker.runFor(MINUTE)
  expect(await loadMessage(id)).toMatchObject({ status: 'suppressed' })
  expect(sentTo()).toEqual([])
})

it('runs with each sweep, including the one at startup', async () => {
  await missed('STOP')
  await enqueue(db, sweepJob, undefined)
  await worker.runDue()
  expect(await loadConsentState(db, CLIENT_PHONE)).toBe('opted_out')
})

it("sends after an outage even if Twilio's list cannot be read", async () => {
  twilio().fail({ method: 'GET', answer: 503, times: Infinity })
  advanceClock(5 * MINUTE)
  await queueTestText(agent)
  await worker.runFor(MINUTE)
  expect(sentTo()).toHaveLength(1)
})

it('imports missed texts once and in order, and only those sent to us', async () => {
  await textIn('Seen')
  for (const body of ['STOP', 'START']) {
    advanceClock(MINUTE)
    await missed(body)
  }
  await missed('For another program', { to: '+15005550120' })
  await reconcileAfter(DAY)
  await reconcileAfter(MINUTE)
  expect(await db.message.count({ where: { purpose: 'inbound' } })).toBe(3)
  expect(await loadConsentState(db, CLIENT_PHONE)).toBe('granted')
})

it.each([
  ['STOP', 'START', 'granted'],
  ['START', 'STOP', 'opted_out'],
])('does not let a missed %s undo a later %s', async (earlier, later, consent) => {
  await missed(earlier)
  advanceClock(MINUTE)
  await textIn(later)
  await reconcileAfter(MINUTE)
  expect(await loadConsentState(db, CLIENT_PHONE)).toBe(consent)
})

it('answers a missed keyword only if it is recent', async () => {
  const responders = [async (_tx, { keyword }) => `About ${keyword}`]
  await missed('old')
  advanceClock(2 * HOUR)
  await missed('new')
  await reconcileAfter(MINUTE, responders)
  await worker.runFor(MINUTE)
  expect(sentTo()).toEqual(['About NEW'])
})

it('raises an attention item when Twilio is unreachable for an hour, then catches up', async () => {
  await missed('STOP')
  twilio().fail({ answer: 503, times: 2 })
  await reconcileAfter(MINUTE)
  expect(await openAttention()).toEqual([])
  await reconcileAfter(HOUR)
  expect(await openAttention()).toMatchObject([{ kind: 'twilioUnreachable' }])
  await reconcileAfter(MINUTE)
  expect([await loadConsentState(db, CLIENT_PHONE), await openAttention()]).toEqual([
    'opted_out',
    [],
  ])
})
