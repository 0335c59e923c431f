import { advanceClock, eventually, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention } from 'test/database'
import {
  CLIENT_PHONE,
  loadMessage,
  postSignedWebhook,
  queueTestText,
  useTexting,
} from 'test/texting'

import { resolveAttention } from 'src/domain/attention/attentionItems'
import { loadConsentState, grantConsent } from 'src/domain/consent/consentState'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { HOUR, MINUTE, SECOND } from 'src/lib/time'

import { receiveText } from './receiveText'

const { twilio, worker, reaches, sentTo, textIn } = useTexting()

let agent
beforeEach(async () => {
  setNow('2027-01-04T18:00:00Z')
  agent = await createAgent()
})

const inbound = () => db.message.findMany({ where: { purpose: 'inbound' }, orderBy: { at: 'asc' } })
const notices = () => db.message.findMany({ where: { purpose: 'notice' } })
const form = (Body, MessageSid = 'SM1') => ({
  MessageSid,
  From: CLIENT_PHONE,
  To: '+15005550006',
  Body,
})
const arrival = (body) => ({ sid: 'SM1', from: CLIENT_PHONE, to: '+15005550006', body, media: [] })

describe('the webhook', () => {
  it('stores a text once, encrypted, even if the webhook repeats', async () => {
    const post = () => postSignedWebhook('twilioInbound', form('Hola, ¿está <b>libre</b>?\0'))
    for (const answer of await Promise.all([post(), post(), post()])) {
      expect(answer).toMatchObject({ status: 200, headers: { 'content-type': 'text/xml' } })
      expect(answer.body).toMatch(/<Response\/>$/)
    }
    const [message, ...others] = await inbound()
    expect(others).toEqual([])
    expect(message.body).not.toContain('libre')
    expect(decrypt(message.body)).toBe('Hola, ¿está <b>libre</b>?')
    expect(await db.thread.findMany()).toMatchObject([{ unread: 1, agentId: null }])
    expect(await db.contact.findMany()).toMatchObject([{ phone: CLIENT_PHONE, agentId: null }])
  })

  it('changes nothing for a wrong signature or an oversized body', async () => {
    const forged = await postSignedWebhook('twilioInbound', form('STOP'), { token: 'wrong' })
    const huge = await postSignedWebhook('twilioInbound', {
      ...form('STOP'),
      More: 'x'.repeat(65_536),
    })
    expect([forged.status, huge.status]).toEqual([403, 413])
    expect(await inbound()).toEqual([])
    expect(await loadConsentState(db, CLIENT_PHONE)).toBe('none')
  })
})

describe('opting out', () => {
  it.each(['STOP', 'REVOKE', 'OPTOUT'])(
    'by %s is recorded, and only Twilio confirms it',
    async (word) => {
      await textIn(word)
      await worker.runDue()
      expect(await loadConsentState(db, CLIENT_PHONE)).toBe('opted_out')
      expect(await db.consentEvent.findMany()).toMatchObject([{ source: 'keyword', wording: word }])
      expect(sentTo()).toEqual([expect.stringContaining('unsubscribed')])
    }
  )

  it('in plain words stops texts that were already queued, of every kind', async () => {
    await grantConsent(db, { phone: CLIENT_PHONE, source: 'agent' })
    const purposes = ['manual', 'confirmation', 'reminder', 'follow_up', 'bulk']
    const queued = await Promise.all(purposes.map((purpose) => queueTestText(agent, { purpose })))
    await textIn('Please stop texting me')
    for (const { id } of queued) await reaches(id, 'suppressed')
    expect(sentTo()).toEqual([])
  })

  it('is undone by START or YES, but not by a form', async () => {
    for (const word of ['start', 'Yes']) {
      await textIn('STOP')
      await grantConsent(db, { phone: CLIENT_PHONE, source: 'booking_page' })
      expect(await loadConsentState(db, CLIENT_PHONE)).toBe('opted_out')
      await textIn(word)
      await reaches((await queueTestText(agent)).id, 'delivered')
    }
  })

  it('is recorded from error 21610, without an attention item', async () => {
    await textIn('STOP', { missed: true })
    expect(await reaches((await queueTestText(agent)).id, 'failed')).toMatchObject({
      errorCode: 21610,
    })
    expect(await loadConsentState(db, CLIENT_PHONE)).toBe('opted_out')
    expect(await openAttention()).toEqual([])
  })

  it('is recorded even if a responder throws', async () => {
    await receiveText(arrival('STOP'), [(tx) => tx.$queryRaw`select 1 / 0`])
    expect(await loadConsentState(db, CLIENT_PHONE)).toBe('opted_out')
  })
})

describe('an unclear request to stop', () => {
  let paused
  beforeEach(async () => {
    await reaches((await queueTestText(agent, { body: 'First.' })).id, 'delivered')
    await textIn('Wrong number?')
    paused = await queueTestText(agent, { body: 'Automatic.' })
    await worker.runDue()
  })
  const decide = async (action) =>
    resolveAttention(agent, (await openAttention())[0].id, action, worker.registry.attention)

  it("pauses automatic texts but not the agent's own, until the agent resumes them", async () => {
    await reaches(
      (await queueTestText(agent, { purpose: 'manual', body: 'Sorry!' })).id,
      'delivered'
    )
    expect(await loadMessage(paused.id)).toMatchObject({
      status: 'pending',
      reason: expect.stringContaining('paused'),
    })
    await decide('resume')
    await reaches(paused.id, 'delivered')
    expect(sentTo()).toEqual(['First.', 'Sorry!', 'Automatic.'])
  })

  it('becomes an opt-out when the agent says so', async () => {
    await decide('opt_out')
    await reaches(paused.id, 'suppressed')
  })

  it('needs no decision after a STOP', async () => {
    await textIn('STOP')
    expect(await openAttention()).toEqual([])
  })
})

describe('replies', () => {
  it('answer HELP in TwiML and are tracked to delivery', async () => {
    await db.installation.create({ data: { mode: 'sandbox', brokerageName: 'Oak & <Elm>' } })
    await textIn('help')
    expect(sentTo()).toContainEqual(expect.stringMatching(/^Oak & <Elm>: Reply STATUS/))
    await reaches((await db.message.findFirst({ where: { purpose: 'reply' } })).id, 'delivered')
  })

  it('are not sent for HELP when Twilio has already answered', async () => {
    const { body } = await postSignedWebhook('twilioInbound', {
      ...form('HELP'),
      OptOutType: 'HELP',
    })
    expect(body).not.toContain('<Message')
  })

  it('are not sent to someone who opted out', async () => {
    await textIn('Leave me alone')
    expect(await receiveText(arrival('STATUS'), [async () => 'Tomorrow at two.'])).toBeNull()
  })

  it('stop at an hourly limit, which ends a loop with another machine', async () => {
    for (let round = 0; round < 15; round++)
      await postSignedWebhook('twilioInbound', form('HELP', `SM${round}`))
    expect(await db.message.count({ where: { purpose: 'reply' } })).toBe(10)
  })

  it('pass a plain YES to responders as an ordinary text', async () => {
    const responder = jest.fn(async () => null)
    await receiveText(arrival(' yes. '), [responder])
    expect(responder.mock.calls[0][1]).toMatchObject({ keyword: 'YES', consentChange: null })
    expect(await loadConsentState(db, CLIENT_PHONE)).toBe('none')
  })
})

describe('routing', () => {
  const ownerOfNext = async (options = {}) => {
    advanceClock(SECOND)
    await textIn('Hello', options)
    advanceClock(SECOND)
    return (await inbound()).at(-1).agentId
  }

  it('goes to the active agent who last texted the person', async () => {
    const other = await createAgent({ phone: '+15125550101' })
    await queueTestText(agent)
    expect(await ownerOfNext()).toBe(agent.id)
    await queueTestText(other, { purpose: 'manual' })
    await queueTestText(agent, { purpose: 'reminder', dueAt: new Date(Date.now() + HOUR) })
    expect(await ownerOfNext()).toBe(other.id)
    await db.user.update({ where: { id: other.id }, data: { deactivatedAt: new Date() } })
    expect(await ownerOfNext()).toBe(agent.id)
  })

  it('goes to the agent whose notice last reached a seller', async () => {
    const other = await createAgent({ phone: '+15125550101' })
    await queueTestText(agent, { purpose: 'notice' })
    await worker.runDue()
    await queueTestText(other, { purpose: 'notice', dueAt: new Date(Date.now() + HOUR) })
    expect(await ownerOfNext()).toBe(agent.id)
    advanceClock(HOUR)
    await worker.runDue()
    expect(await ownerOfNext()).toBe(other.id)
  })

  it('goes to the agent whose own number was texted', async () => {
    const other = await createAgent()
    await db.agentSender.create({ data: { agentId: other.id, phoneNumber: '+15005550120' } })
    await queueTestText(agent)
    expect(await ownerOfNext({ to: '+15005550120' })).toBe(other.id)
  })
})

describe('notices', () => {
  it('notify the agent once about several quick texts, with links removed', async () => {
    await queueTestText(agent)
    for (const body of ['Look at evil.example/x now', 'Two', 'Three']) await textIn(body)
    await worker.runDue()
    expect(sentTo(agent.phone)).toEqual([
      expect.stringMatching(/"Look at \(link\) now".*\/inbox\//),
    ])

    advanceClock(15 * MINUTE)
    await textIn('Anyone there?')
    expect(await notices()).toHaveLength(2)
  })

  it('notify admins about the shared queue at most twelve times an hour', async () => {
    const admin = await createAdmin({ phone: '+15125550109' })
    for (let n = 10; n < 25; n++) await textIn('Hello', { from: `+121455501${n}` })
    expect((await notices()).map(({ to }) => to)).toEqual(Array(12).fill(admin.phone))
  })

  it("are not sent for a colleague's text, which may be an automatic answer to a notice", async () => {
    await createAdmin({ phone: '+15125550109' })
    await textIn("I'm driving.", { from: agent.phone })
    await eventually(() => expect(twilio().state.messages).toHaveLength(1))
    expect(await notices()).toEqual([])
  })
})
