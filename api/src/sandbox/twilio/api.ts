import type { FastifyInstance, FastifyRequest } from 'fastify'

import { webhookUrl } from 'src/providers/twilio/webhooks'

import { carry, carrySoon } from './carrier'
import { createMessage } from './create'
import {
  API_VERSION,
  hasLeft,
  mediaResource,
  messageResource,
  pageOf,
  TwilioRefusal,
} from './resources'
import type { SimulatedAccount, SimulatedMessage, Twilio } from './state'

type Call = FastifyRequest<{ Params: Record<string, string> }>

const ACCOUNT = `/${API_VERSION}/Accounts/:account`
const MESSAGES = `${ACCOUNT}/Messages`

function matches(message: SimulatedMessage, query: URLSearchParams): boolean {
  const [after, before] = [query.get('DateSent>'), query.get('DateSent<')]
  if ((after || before) && !hasLeft(message)) return false
  return (
    (query.get('To') ?? message.to) === message.to &&
    (query.get('From') ?? message.from) === message.from &&
    (!after || message.createdAt >= Date.parse(after)) &&
    (!before || message.createdAt <= Date.parse(before))
  )
}

/** Adds the routes of Twilio's API for messages, accounts and numbers. */
export function addApi(app: FastifyInstance, twilio: Twilio): void {
  /** An account accepts its own credentials and its parent's. */
  function accountOf({ headers, params }: Call): SimulatedAccount {
    const { accounts } = twilio.state
    const account = accounts.find(({ sid }) => sid === params.account)
    const matchesCredentials = ({ sid, authToken }: SimulatedAccount): boolean =>
      headers.authorization === `Basic ${btoa(`${sid}:${authToken}`)}`
    if (!account || ![account, accounts[0]].some(matchesCredentials))
      throw new TwilioRefusal(401, 20003)
    return account
  }

  function messageOf(request: Call): SimulatedMessage {
    const { sid: accountSid } = accountOf(request)
    const sid = request.params.message.replace(/\.json$/, '')
    const message = twilio.state.messages.findLast((stored) => stored.sid === sid)
    if (message?.accountSid !== accountSid) throw new TwilioRefusal(404, 20404)
    return message
  }

  app.get(`${ACCOUNT}.json`, async (request: Call) => {
    const { sid, status = 'active', type = 'Full' } = accountOf(request)
    return { sid, status, type }
  })

  app.get(`${ACCOUNT}/IncomingPhoneNumbers.json`, async (request: Call) => {
    const { numbers, smsUrl = webhookUrl('twilioInbound') } = accountOf(request)
    const url = new URL(request.url, twilio.url)
    const found = numbers.filter((number) =>
      number.includes(url.searchParams.get('PhoneNumber') ?? '')
    )
    return pageOf(url, 'incoming_phone_numbers', found, (number) => ({
      phone_number: number,
      sms_url: smsUrl,
      sms_method: 'POST',
    }))
  })

  app.post(`${MESSAGES}.json`, async (request: Call, reply) => {
    const form = request.body instanceof URLSearchParams ? request.body : new URLSearchParams()
    const message = createMessage(twilio.state, accountOf(request), form)
    const created = messageResource(message)
    if (twilio.state.callbacks.beforeResponse) await carry(twilio, message)
    else carrySoon(twilio, message)
    reply.code(201)
    return created
  })

  app.get(`${MESSAGES}.json`, async (request: Call) => {
    const { sid } = accountOf(request)
    const url = new URL(request.url, twilio.url)
    const found = twilio.state.messages.filter(
      (message) => message.accountSid === sid && matches(message, url.searchParams)
    )
    return pageOf(url, 'messages', found.reverse(), messageResource)
  })

  app.get(`${MESSAGES}/:message`, async (request: Call) => messageResource(messageOf(request)))

  app.get(`${MESSAGES}/:message/Media.json`, async (request: Call) => {
    const message = messageOf(request)
    const url = new URL(request.url, twilio.url)
    return pageOf(url, 'media_list', message.media, (media) => mediaResource(message, media))
  })

  app.get(`${MESSAGES}/:message/Media/:media`, async (request: Call, reply) => {
    const message = messageOf(request)
    const [sid, format] = request.params.media.split('.')
    const media = message.media.find((stored) => stored.sid === sid)
    if (!media) throw new TwilioRefusal(404, 20404)
    if (format) return mediaResource(message, media)
    reply.type(media.contentType)
    return Buffer.from(media.base64, 'base64')
  })
}
