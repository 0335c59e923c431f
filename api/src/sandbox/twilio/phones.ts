import { decodeXML } from 'entities'

import {
  HELP_KEYWORDS,
  START_KEYWORDS,
  STOP_KEYWORDS,
} from 'src/domain/texting/inbound/parseIntent'
import { buildTwilioWebhookUrl } from 'src/providers/twilio/webhooks'

import { scheduleDelivery } from './carrier'
import { API_VERSION, buildTwilioMediaPath, TwilioApiError } from './resources'
import {
  addMessage,
  blockKey,
  MAIN_NUMBER,
  generateSid,
  type SimulatedMedia,
  type SimulatedMessage,
  type TwilioContext,
} from './state'
import { callWebhook } from './webhooks'

export interface PhoneText {
  from: string
  /** Defaults to the number that last texted this phone. */
  to?: string
  body: string
  media?: Omit<SimulatedMedia, 'sid'>[]
  /** Simulates a server outage: Twilio stores the text, but the webhook is lost. */
  missed?: boolean
}

const CONFIRMATIONS = {
  stop: 'You are unsubscribed and will get no more messages from this number. Reply START to resubscribe.',
  start: 'You are subscribed to messages from this number again. Reply STOP to unsubscribe.',
  help: 'Reply STOP to unsubscribe. Message and data rates may apply.',
}

/** Applies a keyword only if it is the whole text, as Twilio does. Returns Twilio's own answer. */
function applyKeyword(
  { state }: TwilioContext,
  { from, to, body }: SimulatedMessage
): string | null {
  const word = body.trim().toUpperCase()
  const key = blockKey(to, from)
  const blocked = state.blocks.includes(key)
  if (STOP_KEYWORDS.includes(word) && !blocked) {
    state.blocks.push(key)
    return CONFIRMATIONS.stop
  }
  if (START_KEYWORDS.includes(word) && blocked) {
    state.blocks = state.blocks.filter((other) => other !== key)
    return CONFIRMATIONS.start
  }
  return HELP_KEYWORDS.includes(word) ? CONFIRMATIONS.help : null
}

function sendReply(
  twilio: TwilioContext,
  inbound: SimulatedMessage,
  body: string,
  callback?: string
): void {
  const reply = addMessage(twilio.state, {
    accountSid: inbound.accountSid,
    direction: 'outbound-reply',
    from: inbound.to,
    to: inbound.from,
    status: 'queued',
    statusCallback: callback ?? null,
    body,
  })
  scheduleDelivery(twilio, reply)
}

const toWebhookForm = (
  twilio: TwilioContext,
  message: SimulatedMessage
): Record<string, string> => ({
  AccountSid: message.accountSid,
  ApiVersion: API_VERSION,
  MessageSid: message.sid,
  SmsSid: message.sid,
  SmsStatus: 'received',
  From: message.from,
  To: message.to,
  Body: message.body,
  NumMedia: String(message.media.length),
  ...(message.messagingServiceSid && { MessagingServiceSid: message.messagingServiceSid }),
  ...Object.fromEntries(
    message.media.flatMap((media, index) => [
      [`MediaUrl${index}`, twilio.url + buildTwilioMediaPath(message, media)],
      [`MediaContentType${index}`, media.contentType],
    ])
  ),
})

/**
 * Sends a text from a phone to one of the account's numbers, and says whether the webhook accepted
 * it.
 */
export async function sendTextFromPhone(
  twilio: TwilioContext,
  { from, body, media = [], missed, ...text }: PhoneText
): Promise<{ sid: string; accepted: boolean }> {
  const { state } = twilio
  const to = text.to ?? state.messages.findLast((sent) => sent.to === from)?.from ?? MAIN_NUMBER
  const account = state.accounts.find(({ numbers }) => numbers.includes(to))
  if (!account) throw new TwilioApiError(404, 20404)
  const message = addMessage(state, {
    ...{ from, to, body },
    accountSid: account.sid,
    messagingServiceSid:
      Object.keys(account.services).find((sid) => account.services[sid] === to) ?? null,
    direction: 'inbound',
    status: 'received',
    media: media.map((file) => ({ ...file, sid: generateSid('ME') })),
  })
  const confirmation = applyKeyword(twilio, message)
  if (confirmation) sendReply(twilio, message, confirmation)

  const twiml = missed
    ? null
    : await callWebhook(
        buildTwilioWebhookUrl('twilioInbound'),
        account.authToken,
        toWebhookForm(twilio, message)
      )
  const reply = /<Message(?: action="([^"]*)")?>(.*?)<\/Message>/s.exec(twiml ?? '')
  if (reply && !state.blocks.includes(blockKey(to, from))) {
    sendReply(twilio, message, decodeXML(reply[2]), reply[1] && decodeXML(reply[1]))
  }
  return { sid: message.sid, accepted: twiml !== null }
}
