import { MEGABYTE } from 'src/lib/bytes'

import { API_VERSION } from './resources'
import {
  generateSid,
  NO_PHOTOS_NUMBER,
  NO_RECEIPT_NUMBER,
  type SimulatedMessage,
  type TwilioContext,
} from './state'
import { callWebhook, toReachableUrl } from './webhooks'

const CARRIER_DELAY_MS = 150

const MEDIA_LIMIT = 5 * MEGABYTE

type StatusStep = Pick<SimulatedMessage, 'status' | 'errorCode'>

/** Downloads a message's photos. Returns an error code if that fails. */
async function fetchMedia(message: SimulatedMessage): Promise<number | null> {
  message.media = []
  for (const address of message.mediaUrls) {
    const signal = AbortSignal.timeout(15_000)
    const response = await fetch(toReachableUrl(new URL(address)), { signal }).catch(() => null)
    const bytes = response?.ok && (await response.arrayBuffer().catch(() => null))
    if (!bytes) return 11200
    const contentType = response.headers.get('content-type') ?? ''
    if (!contentType.startsWith('image/')) return 12300
    if (bytes.byteLength > MEDIA_LIMIT) return 30019
    message.media.push({
      sid: generateSid('ME'),
      contentType,
      base64: Buffer.from(bytes).toString('base64'),
    })
  }
  return null
}

async function planStatusSteps(
  { state }: TwilioContext,
  message: SimulatedMessage
): Promise<StatusStep[]> {
  const { from, to, mediaUrls } = message
  const mediaError = await fetchMedia(message)
  if (mediaError) return [{ status: 'failed', errorCode: mediaError }]
  const sent = { status: 'sent', errorCode: null }
  if (to === NO_RECEIPT_NUMBER) return [sent]
  const noPhotos = to === NO_PHOTOS_NUMBER && mediaUrls.length > 0
  const errorCode = state.failing[from] ?? state.failing[to] ?? (noPhotos ? 30011 : null)
  return [sent, { status: errorCode ? 'undelivered' : 'delivered', errorCode }]
}

async function sendStatusCallback(
  { state }: TwilioContext,
  message: SimulatedMessage,
  step: StatusStep
): Promise<void> {
  const account = state.accounts.find(({ sid }) => sid === message.accountSid)
  const { dropEvery, repeat } = state.callbacks
  if (!message.statusCallback || !account) return
  if (dropEvery && ++state.callbacksDue % dropEvery === 0) return
  const fields = {
    AccountSid: account.sid,
    ApiVersion: API_VERSION,
    MessageSid: message.sid,
    SmsSid: message.sid,
    MessageStatus: step.status,
    SmsStatus: step.status,
    From: message.from,
    To: message.to,
    ...(message.messagingServiceSid && { MessagingServiceSid: message.messagingServiceSid }),
    ...(step.errorCode && { ErrorCode: String(step.errorCode) }),
  }
  for (let times = repeat ? 2 : 1; times > 0; times--) {
    await callWebhook(message.statusCallback, account.authToken, fields)
  }
}

/** Moves an accepted message to its final status, and sends a callback for each step. */
export async function deliverMessage(
  twilio: TwilioContext,
  message: SimulatedMessage
): Promise<void> {
  const steps = await planStatusSteps(twilio, message)
  Object.assign(message, steps.at(-1), { updatedAt: Date.now() })
  for (const step of twilio.state.callbacks.reverse ? steps.reverse() : steps) {
    await sendStatusCallback(twilio, message, step)
  }
}

export const scheduleDelivery = (twilio: TwilioContext, message: SimulatedMessage): void =>
  twilio.runLater(CARRIER_DELAY_MS, () => deliverMessage(twilio, message))
