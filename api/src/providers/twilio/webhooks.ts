import MessagingResponse from 'twilio/lib/twiml/MessagingResponse'
import { validateRequest } from 'twilio/lib/webhooks/webhooks'

import { buildFunctionUrl } from 'src/lib/config'
import { isSameSecret } from 'src/lib/crypto'

import { twilioSettings } from './settings'

export type TwilioWebhookName = 'twilioCallback' | 'twilioInbound'

/** Holds a form's fields. A repeated field is a list. */
type TwilioWebhookFields = Record<string, string | string[] | undefined>

/**
 * By default Twilio retries once, and only if it cannot connect. All tries must fit in 15 seconds.
 */
const RETRY_OPTIONS = 'rc=3&rp=ct,rt,5xx&rt=4000'

/** Builds the URL to give Twilio, with the credentials and retry settings that it should use. */
export function buildTwilioWebhookUrl(
  name: TwilioWebhookName,
  query: Record<string, string> = {}
): string {
  const { TWILIO_WEBHOOK_USER: user, TWILIO_WEBHOOK_PASSWORD: password } = twilioSettings()
  const url = new URL(buildFunctionUrl(name))
  url.search = new URLSearchParams(query).toString()
  url.hash = RETRY_OPTIONS
  if (password) {
    url.username = encodeURIComponent(user)
    url.password = encodeURIComponent(password)
  }
  return url.href
}

/** Our ID in the query links a callback to its message even if the create response was lost. */
export const buildStatusCallbackUrl = (id: string): string =>
  buildTwilioWebhookUrl('twilioCallback', { id })

export function hasValidWebhookPassword(header = ''): boolean {
  const { TWILIO_WEBHOOK_USER: user, TWILIO_WEBHOOK_PASSWORD: password } = twilioSettings()
  if (!password) return true
  const given = Buffer.from(/^Basic +(\S+)$/i.exec(header)?.[1] ?? '', 'base64').toString()
  return isSameSecret(given, `${user}:${password}`)
}

interface SignedRequest {
  name: TwilioWebhookName
  /** The query has no leading question mark. */
  query: string
  fields: TwilioWebhookFields
  signature: string
}

/** Twilio signs the public address without its credentials and fragment. */
export const hasValidTwilioSignature = (
  authToken: string,
  { name, query, fields, signature }: SignedRequest
): boolean =>
  validateRequest(authToken, signature, buildFunctionUrl(name) + (query && `?${query}`), fields)

/** Builds the webhook's response. Without a reply it is empty, and Twilio sends nothing. */
export function buildTwiml(reply: { id: string; body: string } | null): string {
  const response = new MessagingResponse()
  if (reply) response.message({ action: buildStatusCallbackUrl(reply.id) }, reply.body)
  return response.toString()
}
