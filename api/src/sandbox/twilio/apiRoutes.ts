import type { FastifyInstance, FastifyRequest } from 'fastify'

import { buildTwilioWebhookUrl } from 'src/providers/twilio/webhooks'

import { deliverMessage, scheduleDelivery } from './carrier'
import { createMessage } from './createMessage'
import {
  API_VERSION,
  hasLeftQueue,
  toMediaResource,
  toMessageResource,
  buildTwilioPage,
  TwilioApiError,
} from './resources'
import type { SimulatedAccount, SimulatedMessage, TwilioContext } from './state'

type ApiRequest = FastifyRequest<{ Params: Record<string, string> }>

const ACCOUNT = `/${API_VERSION}/Accounts/:account`
const MESSAGES = `${ACCOUNT}/Messages`

function matchesQuery(message: SimulatedMessage, query: URLSearchParams): boolean {
  const [after, before] = [query.get('DateSent>'), query.get('DateSent<')]
  if ((after || before) && !hasLeftQueue(message)) return false
  return (
    (query.get('To') ?? message.to) === message.to &&
    (query.get('From') ?? message.from) === message.from &&
    (!after || message.createdAt >= Date.parse(after)) &&
    (!before || message.createdAt <= Date.parse(before))
  )
}

/** Adds the routes of Twilio's API for messages, accounts and numbers. */
export function addTwilioApiRoutes(app: FastifyInstance, twilio: TwilioContext): void {
  /** An account accepts its own credentials and its parent's. */
  function requireAccount({ headers, params }: ApiRequest): SimulatedAccount {
    const { accounts } = twilio.state
    const account = accounts.find(({ sid }) => sid === params.account)
    const matchesCredentials = ({ sid, authToken }: SimulatedAccount): boolean =>
      headers.authorization === `Basic ${btoa(`${sid}:${authToken}`)}`
    if (!account || ![account, accounts[0]].some(matchesCredentials))
      throw new TwilioApiError(401, 20003)
    return account
  }

  function requireMessage(request: ApiRequest): SimulatedMessage {
    const { sid: accountSid } = requireAccount(request)
    const sid = request.params.message.replace(/\.json$/, '')
    const message = twilio.state.messages.findLast((stored) => stored.sid === sid)
    if (message?.accountSid !== accountSid) throw new TwilioApiError(404, 20404)
    return message
  }

  app.get(`${ACCOUNT}.json`, async (request: ApiRequest) => {
    const { sid, status = 'active', type = 'Full' } = requireAccount(request)
    return { sid, status, type }
  })

  app.get(`${ACCOUNT}/IncomingPhoneNumbers.json`, async (request: ApiRequest) => {
    const { numbers, smsUrl = buildTwilioWebhookUrl('twilioInbound') } = requireAccount(request)
    const url = new URL(request.url, twilio.url)
    const found = numbers.filter((number) =>
      number.includes(url.searchParams.get('PhoneNumber') ?? '')
    )
    return buildTwilioPage(url, 'incoming_phone_numbers', found, (number) => ({
      phone_number: number,
      sms_url: smsUrl,
      sms_method: 'POST',
    }))
  })

  app.post(`${MESSAGES}.json`, async (request: ApiRequest, reply) => {
    const form = request.body instanceof URLSearchParams ? request.body : new URLSearchParams()
    const message = createMessage(twilio.state, requireAccount(request), form)
    const created = toMessageResource(message)
    if (twilio.state.callbacks.beforeResponse) await deliverMessage(twilio, message)
    else scheduleDelivery(twilio, message)
    reply.code(201)
    return created
  })

  app.get(`${MESSAGES}.json`, async (request: ApiRequest) => {
    const { sid } = requireAccount(request)
    const url = new URL(request.url, twilio.url)
    const found = twilio.state.messages.filter(
      (message) => message.accountSid === sid && matchesQuery(message, url.searchParams)
    )
    return buildTwilioPage(url, 'messages', found.reverse(), toMessageResource)
  })

  app.get(`${MESSAGES}/:message`, async (request: ApiRequest) =>
    toMessageResource(requireMessage(request))
  )

  app.get(`${MESSAGES}/:message/Media.json`, async (request: ApiRequest) => {
    const message = requireMessage(request)
    const url = new URL(request.url, twilio.url)
    return buildTwilioPage(url, 'media_list', message.media, (media) =>
      toMediaResource(message, media)
    )
  })

  app.get(`${MESSAGES}/:message/Media/:media`, async (request: ApiRequest, reply) => {
    const message = requireMessage(request)
    const [sid, format] = request.params.media.split('.')
    const media = message.media.find((stored) => stored.sid === sid)
    if (!media) throw new TwilioApiError(404, 20404)
    if (format) return toMediaResource(message, media)
    reply.type(media.contentType)
    return Buffer.from(media.base64, 'base64')
  })
}
