import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention } from 'test/database'
import { useSimulator } from 'test/simulators'
import {
  CLIENT_PHONE,
  loadMessage,
  postSignedWebhook,
  queueTestText,
  useTexting,
} from 'test/texting'

import { resolveAttention } from 'src/domain/attention/attentionItems'
import { grantConsent } from 'src/domain/consent/consentState'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { HOUR, MINUTE } from 'src/lib/time'
import { mailSimulator } from 'src/sandbox/mail/simulator'

import { handleDeliveryStatus } from './handleDeliveryStatus'
import { reconcileTexts } from './reconcileTexts'

const { twilio, worker, reaches, sentTo, textIn } = useTexting()
useSimulator(mailSimulator)

let agent
beforeEach(async () => {
  setNow('2027-01-04T18:00:00Z')
  agent = await createAdmin()
})

async function send(status, text = {}) {
  advanceClock(MINUTE)
  return reaches((await queueTestText(agent, text)).id, status)
}
const failWith = (code, number = CLIENT_PHONE) => (twilio().state.failing = { [number]: code })
const withEmail = async () => ({
  contactId: (await db.contact.create({ data: { phone: CLIENT_PHONE, email: 'pat@example.com' } }))
    .id,
})
const act = async (action) =>
  resolveAttention(agent, (await openAttention()).at(-1).id, action, worker.registry.attention)

it('notifies the agent of an undelivered text that has no fallback', async () => {
  failWith(30007)
  await send('undelivered')
  await worker.runFor(HOUR)
  expect(await openAttention()).toMatchObject([
    { ownerId: agent.id, cause: expect.stringContaining('spam (30007)') },
  ])
  expect(sentTo()).toHaveLength(1)
})

describe('the email fallback', () => {
  it('emails an undelivered text once', async () => {
    failWith(30006)
    const { id, fallback } = await send('undelivered', await withEmail())
    await handleDeliveryStatus(id)
    const emails = await db.email.findMany()
    expect([fallback, emails.map(({ to }) => to)]).toEqual(['email', ['pat@example.com']])
    expect(decrypt(emails[0].text)).toContain('See you at two.')
    expect(await openAttention()).toEqual([])
  })

  it('emails a follow-up without its condition, which applies only to texting', async () => {
    await grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
    const { id } = await queueTestText(agent, { ...(await withEmail()), purpose: 'follow_up' })
    await db.send.update({ where: { id }, data: { state: 'done', condition: 'followUpWanted' } })
    await db.message.update({ where: { id }, data: { sid: 'SM1', status: 'undelivered' } })
    await handleDeliveryStatus(id)
    expect(await db.send.findMany({ where: { channel: 'email' } })).toMatchObject([
      { condition: null },
    ])
  })

  it('never emails a bulk text, or someone who opted out', async () => {
    const contact = await withEmail()
    await grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
    failWith(30007)
    await send('undelivered', { ...contact, purpose: 'bulk' })
    failWith(21610)
    await send('undelivered', contact)
    await send('suppressed', contact)
    expect(await db.email.count()).toBe(0)
  })
})

it.each([
  [21620, 'link', []],
  [21608, null, [{ kind: 'send' }]],
])(
  'offers either a fallback or a retry when photos are rejected with %i',
  async (code, fallback, items) => {
    twilio().fail({ method: 'POST', answer: 400, body: { code, status: 400, message: 'Refused' } })
    expect(await send('failed', { photoCount: 1 })).toMatchObject({ errorCode: code, fallback })
    expect(await openAttention()).toMatchObject(items)
  }
)

describe('a late resend', () => {
  it.each([30001, 30003, 30008])('is sent once after error %i', async (code) => {
    failWith(code)
    const { id } = await send('undelivered')
    await worker.runFor(15 * MINUTE)
    await reaches((await db.message.findFirst({ where: { originalId: id } })).id, 'undelivered')
    await worker.runFor(HOUR)
    expect(sentTo()).toHaveLength(2)
    expect(await openAttention()).toHaveLength(1)
  })

  it('is canceled when the first text is delivered after all', async () => {
    failWith(30003)
    const { sid } = await send('undelivered')
    await postSignedWebhook('twilioCallback', { MessageSid: sid, MessageStatus: 'delivered' })
    await worker.runFor(HOUR)
    expect(sentTo()).toHaveLength(1)
  })
})

describe('a number', () => {
  it.each([30005, 30006])('is flagged after %i twice, until it texts us', async (code) => {
    const contact = await withEmail()
    failWith(code)
    await send('undelivered', contact)
    await send('undelivered', contact)
    expect(await openAttention()).toMatchObject([{ kind: 'flaggedNumber' }])
    expect(await send('suppressed', contact)).toMatchObject({ fallback: 'email' })

    twilio().state.failing = {}
    await textIn('I got a new phone')
    await send('delivered')
    expect(await openAttention()).toEqual([])
  })

  it('is not flagged when a text got through in between', async () => {
    for (const code of [30005, undefined, 30005]) {
      failWith(code)
      await send(code ? 'undelivered' : 'delivered')
    }
    expect(await db.phoneStanding.count({ where: { flagCode: { not: null } } })).toBe(0)
  })
})

describe('a sender', () => {
  it.each([
    [30032, 'toll-free verification'],
    [30034, 'Register a brand'],
  ])(
    'is paused by error %i, with one attention item that says what to do',
    async (code, remedy) => {
      failWith(code, '+15005550006')
      const failing = await Promise.all([
        queueTestText(agent),
        queueTestText(agent),
        queueTestText(agent),
      ])
      await worker.runDue()
      await reaches(failing[0].id, 'undelivered')
      const paused = await send('pending', { body: 'Paused.' })
      expect(paused.reason).toMatch(/^Sending is paused/)
      expect(await openAttention()).toMatchObject([{ cause: expect.stringContaining(remedy) }])

      for (const { sid, id } of await db.message.findMany())
        if (sid) await reaches(id, 'undelivered')
      twilio().state.failing = {}
      await act('resume')
      await reaches(paused.id, 'delivered')
    }
  )

  it('notifies an agent, who cannot see the pause, of their failed and expired texts', async () => {
    agent = await createAgent()
    failWith(30034, '+15005550006')
    const failed = await send('undelivered')
    const paused = await send('pending', { purpose: 'manual' })
    await send('pending', { purpose: 'reminder' })
    await worker.runFor(25 * HOUR)
    expect((await openAttention()).filter(({ ownerId }) => ownerId === agent.id)).toMatchObject([
      { subjectId: failed.id, cause: expect.stringContaining('30034') },
      { subjectId: paused.id, cause: expect.stringMatching(/expired.*paused/) },
    ])
  })

  it('is paused by bad credentials, and resumes by itself once they work', async () => {
    const token = process.env.TWILIO_AUTH_TOKEN
    process.env.TWILIO_AUTH_TOKEN = 'rotated'
    const paused = [await send('pending'), await send('pending')]
    await reconcileTexts([])
    expect(await openAttention()).toMatchObject([
      { cause: expect.stringContaining('TWILIO_AUTH_TOKEN') },
    ])
    expect(twilio().requests.filter(({ method }) => method === 'POST')).toHaveLength(1)

    process.env.TWILIO_AUTH_TOKEN = token
    await reconcileTexts([])
    for (const { id } of paused) await reaches(id, 'delivered')
    expect(await openAttention()).toEqual([])
    expect((await loadMessage(paused[0].id)).reason).toBeNull()
  })
})
