import { setNow } from 'test/clock'
import { createAgent } from 'test/database'
import { CLIENT_PHONE, loadMessage, queueTestText, useTexting } from 'test/texting'

import { grantConsent } from 'src/domain/consent/consentState'
import { db } from 'src/lib/db'
import { SECOND } from 'src/lib/time'

import { takeTokens, reserveSendSlot } from './sendRateLimit'
import { cancelTexts } from './textQueue'

const { worker, sentTo } = useTexting()

/** Simulates a worker that checks the queue once a second, and returns what it sent and when. */
function simulate(arrivals) {
  let bucket = { freeAt: 0, lineEnds: [] }
  let waiting = arrivals.map((text) => ({ ...text, dueAt: text.at, hasSlot: false }))
  const sent = []
  let requests = 0
  for (let now = 1_000_000; waiting.length > 0; now += SECOND) {
    const due = waiting.filter(({ dueAt }) => dueAt <= now)
    for (const text of due.sort((a, b) => a.lane - b.lane || a.dueAt - b.dueAt)) {
      const result = takeTokens(bucket, text, now)
      bucket = result.bucket
      requests++
      if (result.waitUntil) Object.assign(text, { dueAt: result.waitUntil, hasSlot: true })
      else sent.push(Object.assign(text, { sentAt: now }))
    }
    if (due.length > 0) waiting = waiting.filter(({ sentAt }) => !sentAt)
  }
  return { sent, requests }
}

it.each([1000, 100, 300])(
  'sends 3,000 bulk texts of %i ms each at the rate limit, with confirmations first',
  (costMs) => {
    const start = 1_000_000
    const bulk = Array.from({ length: 3000 }, () => ({ lane: 2, costMs, at: start }))
    const urgent = Array.from({ length: 20 }, (_, n) => ({
      lane: 0,
      costMs,
      at: start + n * 13 * SECOND,
    }))
    const { sent, requests } = simulate([...bulk, ...urgent])

    expect(sent.filter(({ lane, at, sentAt }) => lane === 0 && sentAt > at)).toEqual([])
    expect(requests).toBeLessThan(2.1 * sent.length)
    expect(sent.filter(({ sentAt }, n) => n * costMs > sentAt - start + 3 * SECOND)).toEqual([])
    expect(sent.at(-1).sentAt - start).toBeLessThan(1.02 * sent.length * costMs)
  }
)

it('keeps the order of texts in one lane', () => {
  const texts = Array.from({ length: 50 }, (_, n) => ({
    n,
    lane: 1,
    costMs: 1000,
    at: 1_000_000 + n * 400,
  }))
  expect(simulate(texts).sent.map(({ n }) => n)).toEqual(texts.map(({ n }) => n))
})

describe('with the queue', () => {
  let agent
  beforeEach(async () => {
    setNow('2027-01-04T18:00:00Z')
    process.env.SMS_SEGMENTS_PER_SECOND = '1'
    agent = await createAgent()
    await grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
  })
  async function queueBulk(subject, count) {
    for (let n = 0; n < count; n++)
      await queueTestText(agent, { purpose: 'bulk', body: subject, subject })
    await worker.runDue()
  }

  it('shares one bucket between workers, and has one for each sender', async () => {
    const reserve = (address) => reserveSendSlot(address, { lane: 2, segments: 1, hasSlot: false })
    const slots = await Promise.all(Array.from({ length: 10 }, () => reserve('+15005550006')))
    const waits = slots.filter(Boolean).map((at) => (+at - Date.now()) / SECOND)
    expect(waits.sort((a, b) => a - b)).toEqual([2, 3, 4, 5, 6, 7, 8, 9])
    expect(await reserve('+15005550120')).toBeNull()
  })

  it('sends a confirmation at once, ahead of a backlog', async () => {
    await queueBulk('bulk:a', 12)
    const { id } = await queueTestText(agent, { body: 'Confirmed.' })
    await worker.runDue()
    expect(sentTo()).toEqual(['bulk:a', 'bulk:a', 'Confirmed.'])
    expect((await loadMessage(id)).sid).not.toBeNull()
  })

  it('lets the next bulk text move up when one is stopped', async () => {
    await queueBulk('bulk:a', 30)
    await queueBulk('bulk:b', 2)
    expect(await db.$transaction((tx) => cancelTexts(tx, { subject: 'bulk:a' }, 'Stopped.'))).toBe(
      28
    )
    await worker.runFor(4 * SECOND)
    expect(sentTo()).toEqual(['bulk:a', 'bulk:a', 'bulk:b', 'bulk:b'])
  })
})
