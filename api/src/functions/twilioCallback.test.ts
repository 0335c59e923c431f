import fc from 'fast-check'
import { createAgent } from 'test/database'
import { call } from 'test/http'
import { loadMessage, postSignedWebhook, queueTestText, useTexting } from 'test/texting'
import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks'

import { TWILIO_STATUS_ORDER } from 'src/domain/texting/messageStatuses'
import { loadMessageHistory } from 'src/domain/texting/status/messageHistory'
import { describeMessageError } from 'src/domain/texting/status/messages'
import { handler } from 'src/functions/twilioCallback'
import { getCorrelationId } from 'src/lib/correlation'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'

const { twilio, reaches, sentTo, worker } = useTexting()

let agent, id
beforeEach(async () => {
  agent = await createAgent()
  id = (await queueTestText(agent)).id
})

const form = (MessageStatus, extra = {}) => ({ MessageSid: `SM${id}`, MessageStatus, ...extra })
const report = (status, extra = {}, options = {}) =>
  postSignedWebhook('twilioCallback', form(status, extra), { query: { id }, ...options })
const statuses = async () =>
  (await loadMessageHistory(await loadMessage(id))).map(({ status }) => status)

describe('the signature', () => {
  it('is computed as Twilio documents it', () => {
    const fields = { Body: 'Sí 2pm', From: '+15550100', MessageSid: 'SM1' }
    const url = 'https://app.example.com/hooks/sms?ref=42'
    expect(getExpectedTwilioSignature('example-token', url, fields)).toBe(
      'i99cvJ46CPLhKfsofl6ZyFEQmFk='
    )
  })

  it.each(['https://homes.example.com', 'https://homes.example.com:443'])(
    'made for %s is accepted behind a proxy that changes scheme and port',
    async (signedOrigin) => {
      process.env.API_BASE_URL = 'https://homes.example.com'
      const url = `${signedOrigin}/.redwood/functions/twilioCallback?id=${id}`
      const headers = { host: '10.0.0.5:8910', 'x-forwarded-proto': 'http' }
      expect((await report('delivered', {}, { url, headers })).status).toBe(204)
    }
  )

  it.each(['z=1&a=b+c', 'z=1&a=b%20c', 'at=10:30/x'])('covers the query %s', async (search) => {
    const url = `${process.env.API_BASE_URL}/.redwood/functions/twilioCallback?${search}`
    const query = Object.fromEntries(new URLSearchParams(search))
    expect((await report('sent', {}, { url, query })).status).toBe(204)
  })

  it('covers fields that we do not know', async () => {
    await report('delivered', { BrandNewField: ' é ', RawDlrDoneDate: '2701041400', Empty: '' })
    expect(await loadMessage(id)).toMatchObject({ status: 'delivered' })
  })

  it('must be present and valid, or nothing changes', async () => {
    const forged = 'https://elsewhere.example.com/.redwood/functions/twilioCallback'
    const answers = [
      await call(handler, { query: { id }, body: String(new URLSearchParams(form('delivered'))) }),
      await report('delivered', {}, { token: 'another token' }),
      await report(
        'delivered',
        {},
        { url: `${forged}?id=${id}`, headers: { host: 'elsewhere.example.com' } }
      ),
      await report('delivered', { Padding: 'x'.repeat(65_536) }),
    ]
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 413])
    expect(await loadMessage(id)).toMatchObject({ status: 'pending', sid: null })
    expect(await db.messageEvent.count()).toBe(0)
  })

  it('is rejected while Twilio is not connected', async () => {
    process.env.TWILIO_AUTH_TOKEN = ''
    expect((await report('delivered', {}, { token: '' })).status).toBe(403)
  })
})

it('requires the webhook password when one is set, which Twilio then sends', async () => {
  process.env.TWILIO_WEBHOOK_PASSWORD = 'p@ss:wörd 100%'
  expect(await report('sent')).toMatchObject({
    status: 401,
    headers: { 'www-authenticate': expect.stringContaining('Basic') },
  })
  const wrong = { authorization: `Basic ${btoa('twilio:guess')}` }
  expect((await report('sent', {}, { headers: wrong })).status).toBe(401)
  await reaches(id, 'delivered')
})

it('stays delivered when "sent" is reported later or at the same time', async () => {
  await Promise.all([report('delivered'), report('sent'), report('delivered')])
  await report('sending')
  expect(await loadMessage(id)).toMatchObject({ status: 'delivered' })
  expect((await statuses()).sort()).toEqual(['delivered', 'pending', 'sending', 'sent'])
})

it('prefers "delivered" to "undelivered", and keeps both in the history', async () => {
  await report('undelivered', { ErrorCode: '30007' })
  await worker.runDue()
  expect(await db.attentionItem.count({ where: { resolvedAt: null } })).toBe(1)

  await report('delivered')
  await worker.runDue()
  expect(await loadMessage(id)).toMatchObject({ status: 'delivered', errorCode: null })
  expect(await statuses()).toEqual(['pending', 'undelivered', 'delivered'])
  expect(await db.attentionItem.count({ where: { resolvedAt: null } })).toBe(0)
})

it('keeps the reason when a failure is repeated without its code', async () => {
  await report('undelivered', { ErrorCode: '30006' })
  await report('undelivered')
  expect(describeMessageError(await loadMessage(id))).toBe('Landline: cannot receive texts')
})

it('finds a message by its SID when the query has no id', async () => {
  await report('sent')
  await report('delivered', {}, { query: {} })
  expect(await loadMessage(id)).toMatchObject({ status: 'delivered' })
})

it('does not let an unrecognized status replace a known one', async () => {
  await report('sent')
  await report('teleported')
  expect(await loadMessage(id)).toMatchObject({ status: 'sent' })
  expect(await statuses()).toContain('teleported')
})

it('answers 2xx about a message that is not ours, and 400 to a form without a status', async () => {
  expect((await report('delivered', {}, { query: { id: 'unknown' } })).status).toBe(204)
  expect((await report('')).body.error.message).toMatch(/^MessageStatus/)
})

it("logs with the send's correlation ID", async () => {
  const seen = []
  const info = jest
    .spyOn(logger, 'info')
    .mockImplementation(() => void seen.push(getCorrelationId()))
  await report('sent')
  info.mockRestore()
  expect(seen).toEqual([(await db.send.findUnique({ where: { id } })).correlationId])
})

it.each(['beforeResponse', 'reverse', 'repeat'])(
  'marks a text delivered when callbacks arrive in the mode %s',
  async (habit) => {
    twilio().state.callbacks = { [habit]: true }
    const { sid } = await reaches(id, 'delivered')
    expect(sid).toBe(twilio().state.messages[0].sid)
    expect(sentTo()).toHaveLength(1)
  }
)

it('gives the same status and reason for any order and repetition of callbacks', async () => {
  const callback = fc.tuple(
    fc.constantFrom(...TWILIO_STATUS_ORDER.slice(0, 8), 'delivered'),
    fc.constantFrom('', '', '30003', '30006', '30008')
  )
  const twoOrders = fc
    .array(callback, { minLength: 1, maxLength: 5 })
    .chain((all) =>
      fc.tuple(
        fc.constant(all),
        fc.shuffledSubarray([...all, ...all], { minLength: all.length * 2 })
      )
    )
  async function outcome(callbacks, together) {
    id = (await queueTestText(agent)).id
    const post = ([status, ErrorCode]) => report(status, { ErrorCode })
    if (together) await Promise.all(callbacks.map(post))
    else for (const one of callbacks) await post(one)
    const message = await loadMessage(id)
    return [message.status, message.errorCode, describeMessageError(message)]
  }

  await fc.assert(
    fc.asyncProperty(twoOrders, fc.boolean(), async ([inOrder, shuffled], together) => {
      const expected = await outcome(inOrder, false)
      expect(await outcome(shuffled, together)).toEqual(expected)
      expect(expected[0] === 'delivered').toBe(inOrder.some(([status]) => status === 'delivered'))
    }),
    { numRuns: 60 }
  )
})
