import { advanceClock, eventually, setNow } from 'test/clock'
import { createAgent, openAttention } from 'test/database'
import { CLIENT_PHONE, loadMessage, queueTestText, useTexting } from 'test/texting'

import { resolveAttention } from 'src/domain/attention/attentionItems'
import { grantConsent } from 'src/domain/consent/consentState'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, MINUTE, SECOND } from 'src/lib/time'

import { reconcileTexts } from '../status/reconcileTexts'

import { cancelTexts, rescheduleText } from './textQueue'

const { twilio, worker, reaches, sentTo } = useTexting()

const NOON = '2027-01-04T12:00:00-06:00'
const NIGHT = '2027-01-04T21:00:00-06:00'

let agent
beforeEach(async () => {
  setNow(NOON)
  agent = await createAgent()
})

const outcome = async (text) => {
  const { id } = await queueTestText(agent, text)
  await worker.runDue()
  return loadMessage(id)
}
const consent = (phone = CLIENT_PHONE) => grantConsent(db, { phone, source: 'agent' })

it('sends from the number, with a callback address that asks for retries', async () => {
  const { id } = await queueTestText(agent, { expiresAt: fromNow(HOUR) })
  const message = await reaches(id, 'delivered')
  const [sent] = twilio().state.messages
  expect(message).toMatchObject({ sid: sent.sid, from: '+15005550006', segments: 1 })
  expect(sent.statusCallback).toMatch(new RegExp(`twilioCallback\\?id=${id}#rc=3&rp=ct,rt,5xx`))
})

it('sends from a Messaging Service, and learns the number from the callback', async () => {
  const [[service, number]] = Object.entries(twilio().state.accounts[0].services)
  Object.assign(process.env, { TWILIO_PHONE_NUMBER: '', TWILIO_MESSAGING_SERVICE_SID: service })
  expect(await reaches((await queueTestText(agent)).id, 'delivered')).toMatchObject({
    from: number,
  })
})

it('sends one text for one key', async () => {
  const [first, second] = await Promise.all([
    queueTestText(agent, { key: 'k' }),
    queueTestText(agent, { key: 'k' }),
  ])
  await reaches(first.id, 'delivered')
  expect([second.id, sentTo().length]).toEqual([first.id, 1])
})

it('cancels and reschedules texts that have not been sent', async () => {
  const later = { subject: 'showing:1', dueAt: fromNow(HOUR) }
  const reminder = await queueTestText(agent, { ...later, purpose: 'reminder' })
  const other = await queueTestText(agent, { ...later, body: 'Moved.' })
  await cancelTexts(db, { subject: 'showing:1', purposes: ['reminder'] }, 'The showing moved.')
  await rescheduleText(db, other.id, new Date())
  await reaches(other.id, 'delivered')
  await worker.runFor(2 * HOUR)
  expect(await loadMessage(reminder.id)).toMatchObject({
    status: 'canceled',
    reason: 'The showing moved.',
  })
  expect(sentTo()).toEqual(['Moved.'])
})

describe('the checks before sending', () => {
  it.each(['follow_up', 'bulk'])('require consent for %s', async (purpose) => {
    expect(await outcome({ purpose })).toMatchObject({ status: 'suppressed' })
    await consent()
    expect((await outcome({ purpose })).sid).not.toBeNull()
  })

  it.each([
    ['phone', CLIENT_PHONE],
    ['email', 'pat@mail.example.com'],
    ['domain', 'example.com'],
  ])("block automatic texts to a suppressed %s, but not an agent's own", async (kind, value) => {
    const { id: contactId } = await db.contact.create({
      data: { phone: CLIENT_PHONE, email: 'Pat@Mail.Example.com' },
    })
    await db.suppression.create({ data: { kind, value } })
    expect(await outcome({ contactId })).toMatchObject({ status: 'suppressed' })
    await outcome({ contactId, purpose: 'manual', body: 'By hand.' })
    expect(sentTo()).toEqual(['By hand.'])
  })

  it("delay only texts that can wait until the recipient's morning", async () => {
    setNow(NIGHT)
    await consent()
    for (const purpose of ['bulk', 'follow_up', 'reminder', 'confirmation', 'manual']) {
      await outcome({ purpose, body: purpose })
    }
    await outcome({ purpose: 'follow_up', body: 'released', atOnce: true })
    await outcome({ purpose: 'reminder', body: 'evening', to: '+14155550123' })
    await worker.runFor(12 * HOUR - SECOND)
    expect(sentTo()).toEqual(['confirmation', 'manual', 'released'])
    expect(sentTo('+14155550123')).toEqual(['evening'])
    await worker.runFor(SECOND)
    expect(sentTo().slice(3).sort()).toEqual(['bulk', 'follow_up', 'reminder'])
  })

  it('allow a reminder in quiet hours only if its showing is near', async () => {
    setNow('2027-01-05T07:00:00-06:00')
    expect((await outcome({ purpose: 'reminder', expiresAt: fromNow(HOUR) })).sid).not.toBeNull()
    advanceClock(-4 * HOUR)
    expect(await outcome({ purpose: 'reminder', expiresAt: fromNow(5 * HOUR) })).toMatchObject({
      status: 'canceled',
      reason: expect.stringContaining('quiet hours'),
    })
  })
})

it('pause texts while Twilio is not connected, then send those that have not expired', async () => {
  const token = process.env.TWILIO_AUTH_TOKEN
  process.env.TWILIO_AUTH_TOKEN = ''
  const stale = await outcome({ body: 'Stale.' })
  expect(stale).toMatchObject({ status: 'pending', reason: 'Twilio is not connected.' })
  advanceClock(DAY)
  const fresh = await outcome({ body: 'Fresh.' })
  expect(await loadMessage(stale.id)).toMatchObject({
    status: 'canceled',
    reason: 'It expired before it could be sent. Twilio is not connected.',
  })
  expect(await openAttention()).toMatchObject([{ kind: 'twilioNotConnected' }])

  process.env.TWILIO_AUTH_TOKEN = token
  await reconcileTexts([])
  await reaches(fresh.id, 'delivered')
  expect([sentTo(), await openAttention()]).toEqual([['Fresh.'], []])
})

describe('when Twilio', () => {
  it('answers 429, waits for Retry-After', async () => {
    twilio().fail({ answer: 429, headers: { 'retry-after': '30' } })
    await outcome({})
    await worker.runFor(29 * SECOND)
    expect(sentTo()).toEqual([])
    await worker.runFor(SECOND)
    expect(sentTo()).toHaveLength(1)
  })

  it.each([
    ['+15005550001', 21211],
    ['+15005550002', 21612],
    ['+15005550003', 21408],
    ['+15005550009', 21614],
  ])('rejects %s, fails at once with code %i and gives the reason', async (to, errorCode) => {
    expect(await outcome({ to })).toMatchObject({ status: 'failed', errorCode, sid: null })
    expect(await openAttention()).toMatchObject([
      { title: expect.stringMatching(/^Text to .* failed$/) },
    ])
  })

  it.each([500, 'hang', 'reset'])(
    'accepts and then answers %s, finds the text in its list',
    async (answer) => {
      if (answer === 'hang') process.env.TWILIO_TIMEOUT_MS = '2000'
      twilio().state.callbacks = { dropEvery: 1 }
      twilio().fail({ method: 'POST', answer, afterAccepting: true })
      const { id } = await outcome({})
      await eventually(() => expect(twilio().state.messages[0].status).toBe('delivered'))
      process.env.TWILIO_TIMEOUT_MS = ''
      await worker.runFor(2 * MINUTE)
      expect(await loadMessage(id)).toMatchObject({ status: 'delivered' })
      expect(sentTo()).toHaveLength(1)
    }
  )

  it('answers 500 and has no record, leaves the choice to a person', async () => {
    await reaches((await queueTestText(agent)).id, 'delivered')
    twilio().fail({ method: 'POST', answer: 500 })
    const { id } = await outcome({})
    await worker.runFor(HOUR)
    expect(await loadMessage(id)).toMatchObject({ status: 'unknown' })
    expect(sentTo()).toHaveLength(1)

    await resolveAttention(agent, (await openAttention())[0].id, 'retry', worker.registry.attention)
    await reaches(id, 'delivered')
    expect(sentTo()).toHaveLength(2)
  })

  it('lists only one of two identical unconfirmed texts, marks neither as sent', async () => {
    twilio().state.callbacks = { dropEvery: 1 }
    twilio().fail({ method: 'POST', answer: 500 })
    twilio().fail({ method: 'POST', answer: 500, afterAccepting: true })
    await outcome({})
    await outcome({})
    await worker.runFor(HOUR)
    expect(await db.message.count({ where: { status: 'unknown' } })).toBe(2)
  })
})
