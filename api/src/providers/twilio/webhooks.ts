import MessagingResponse from 'twilio/lib/twiml/MessagingResponse'
import { validateRequest } from 'twilio/lib/webhooks/webhooks'

import { functionUrl } from 'src/lib/config'
import { sameSecret } from 'src/lib/crypto'

import { twilioSettings } from './settings'

export type WebhookName = 'twilioCallback' | 'twilioInbound'

/** Holds a form's fields. A repeated field is a list. */
export type WebhookFields = Record<string, string | string[] | undefined>

/**
 * By default Twilio retries once, and only if it cannot connect. All tries must fit in 15 seconds.
 */
const RETRIES = 'rc=3&rp=ct,rt,5xx&rt=4000'

/** Builds the URL to give Twilio, with the credentials and retry settings that it should use. */
export function webhookUrl(name: WebhookName, query: Record<string, string> = {}): string {
  const { TWILIO_WEBHOOK_USER: user, TWILIO_WEBHOOK_PASSWORD: password } = twilioSettings()
  const url = new URL(functionUrl(name))
  url.search = new URLSearchParams(query).toString()
  url.hash = RETRIES
  if (password) {
    url.username = encodeURIComponent(user)
    url.password = encodeURIComponent(password)
  }
  return url.href
}

/** Our ID in the query links a callback to its message even if the create response was lost. */
export const statusCallbackUrl = (id: string): string => webhookUrl('twilioCallback', { id })

export function passesBasicAuth(header = ''): boolean {
  const { TWILIO_WEBHOOK_USER: user, TWILIO_WEBHOOK_PASSWORD: password } = twilioSettings()
  if (!password) return true
  const given = Buffer.from(/^Basic +(\S+)$/i.exec(header)?.[1] ?? '', 'base64').toString()
  return sameSecret(given, `${user}:${password}`)
}

interface SignedRequest {
  name: WebhookName
  /** The query has no leading question mark. */
  query: string
  fields: WebhookFields
  signature: string
}

/** Twilio signs the public address without its credentials and fragment. */
export const isSignedWith = (
  authToken: string,
  { name, query, fields, signature }: SignedRequest
): boolean =>
  validateRequest(authToken, signature, functionUrl(name) + (query && `?${query}`), fields)

/** Builds the webhook's response. Without a reply it is empty, and Twilio sends nothing. */
export function twiml(reply: { id: string; body: string } | null): string {
  const response = new MessagingResponse()
  if (reply) response.message({ action: statusCallbackUrl(reply.id) }, reply.body)
  return response.toString()
}
