import { advanceClock, eventually, setNow } from 'test/clock'
import { createAgent, openAttention } from 'test/database'
import { useTexting } from 'test/texting'

import { db } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'
import { hasLeftQueue } from 'src/sandbox/twilio/resources'

import { reconcileTexts } from '../status/reconcileTexts'

import { queueText } from './textQueue'

const { twilio, worker } = useTexting()

const SENDS = 1000
const WORKERS = 6

it('sends 1,000 texts through a failing Twilio with no duplicate and none lost', async () => {
  setNow('2027-01-04T18:00:00Z')
  process.env.TWILIO_TIMEOUT_MS = '500'
  const { id: agentId } = await createAgent()
  for (let first = 0; first < SENDS; first += 50) {
    await db.$transaction(async (tx) => {
      for (let n = first; n < first + 50; n++) {
        const to = `+1512555${String(100 + (n % 100)).padStart(4, '0')}`
        await queueText(tx, {
          key: `${n}`,
          agentId,
          to,
          body: `Text ${n}`,
          purpose: 'confirmation',
        })
      }
    })
  }
  const always = { method: 'POST', times: Infinity }
  twilio().fail({ ...always, every: 7, answer: 429 })
  twilio().fail({ ...always, every: 23, answer: 500 })
  twilio().fail({ ...always, every: 19, answer: 500, afterAccepting: true })
  twilio().fail({ ...always, every: 29, answer: 'hang', afterAccepting: true })
  twilio().state.callbacks = { dropEvery: 5 }

  const active = { state: { in: ['pending', 'sending', 'verifying'] } }
  while (await db.send.count({ where: active })) {
    await Promise.all(Array.from({ length: WORKERS }, worker.runDue))
    advanceClock(MINUTE)
  }
  process.env.TWILIO_TIMEOUT_MS = ''
  await eventually(() => expect(twilio().state.messages.every(hasLeftQueue)).toBe(true))
  advanceClock(10 * MINUTE)
  await reconcileTexts([])
  await worker.runDue()

  const atTwilio = twilio().state.messages
  expect(new Set(atTwilio.map(({ body }) => body)).size).toBe(atTwilio.length)
  const messages = await db.message.findMany()
  const delivered = messages.filter(({ status }) => status === 'delivered')
  const others = messages.filter(({ status }) => status !== 'delivered')
  expect(delivered.map(({ sid }) => sid).sort()).toEqual(atTwilio.map(({ sid }) => sid).sort())
  expect((await openAttention()).map(({ subjectId }) => subjectId).sort()).toEqual(
    others.map(({ id }) => id).sort()
  )
  expect(delivered.length).toBeGreaterThan(0.9 * SENDS)
  expect(others.length).toBeGreaterThan(0)
}, 900_000)
