import { MEGABYTE } from 'src/lib/bytes'
import { toNetworkFailure, ProviderError } from 'src/providers/failure'

import { type TwilioAccount, twilioSettings } from './settings'

/** This is Twilio's own size limit for a message. */
const MAX_BYTES = 5 * MEGABYTE

/** Regional accounts serve media from hosts such as api.dublin.ie1.twilio.com. */
export function isTwilioUrl(address: string, apiOrigin: string): boolean {
  if (!URL.canParse(address)) return false
  const { origin } = new URL(address)
  return origin === apiOrigin || /^https:\/\/api(\.[a-z0-9-]+)*\.twilio\.com$/.test(origin)
}

/** Twilio redirects to its storage; `fetch` drops the credentials when the origin changes. */
export async function downloadTwilioMedia(
  account: TwilioAccount,
  address: string
): Promise<Buffer> {
  const { TWILIO_API_URL, TWILIO_TIMEOUT_MS } = twilioSettings()
  if (!isTwilioUrl(address, TWILIO_API_URL)) {
    throw new ProviderError('terminal', "The attachment is not at one of Twilio's addresses.")
  }
  const response = await fetch(address, {
    headers: { authorization: `Basic ${btoa(`${account.accountSid}:${account.authToken}`)}` },
    signal: AbortSignal.timeout(TWILIO_TIMEOUT_MS),
  }).catch((error) => Promise.reject(toNetworkFailure('Twilio', error)))
  // Even a 404 is retried, because the webhook can arrive before the file is in place.
  if (!response.ok || !response.body) {
    throw new ProviderError('retry', `Twilio answered with HTTP ${response.status}.`)
  }

  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length
    if (size > MAX_BYTES) throw new ProviderError('terminal', 'The attachment is over 5 MB.')
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}
