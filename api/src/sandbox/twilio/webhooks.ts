import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks'

import { config, buildPublicUrl } from 'src/lib/config'
import { isLoopback } from 'src/lib/loopback'

/** Rewrites our public URL to loopback as a proxy would, because the sandbox cannot reach it. */
export function toReachableUrl(url: URL): string {
  const proxied = url.origin === buildPublicUrl() && !isLoopback(url.hostname)
  return (proxied ? `http://127.0.0.1:${config().PORT}` : url.origin) + url.pathname + url.search
}

type Fields = Record<string, string>

async function postSignedForm(
  url: URL,
  authToken: string,
  fields: Fields,
  timeout: number
): Promise<Response> {
  const signed = url.origin + url.pathname + url.search
  const signature = { 'x-twilio-signature': getExpectedTwilioSignature(authToken, signed, fields) }
  const send = (headers: Fields): Promise<Response> =>
    fetch(toReachableUrl(url), {
      method: 'POST',
      headers,
      body: new URLSearchParams(fields),
      signal: AbortSignal.timeout(timeout),
    })

  const response = await send(signature)
  // Credentials in the address are used only once the server has asked for them.
  if (!url.password || !response.headers.has('www-authenticate')) return response
  await response.text()
  const credentials = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`))
  return send({ ...signature, authorization: `Basic ${credentials.toString('base64')}` })
}

/**
 * Posts a signed form and retries as the URL's fragment asks. Returns null if it never gets a 2xx.
 */
export async function callWebhook(
  address: string,
  authToken: string,
  fields: Fields
): Promise<string | null> {
  const url = new URL(address)
  const overrides = new URLSearchParams(url.hash.slice(1))
  const retried = (overrides.get('rp') ?? 'ct').split(',')

  for (let tries = 1 + Math.min(Number(overrides.get('rc') ?? 1), 5); tries > 0; tries--) {
    let failure: string
    try {
      const response = await postSignedForm(
        url,
        authToken,
        fields,
        Number(overrides.get('rt') ?? 15_000)
      )
      const body = await response.text()
      if (response.ok) return body
      failure = `${Math.floor(response.status / 100)}xx`
    } catch (error) {
      failure = (error as Error).name === 'TimeoutError' ? 'rt' : 'ct'
    }
    if (!retried.includes(failure) && !retried.includes('all')) break
  }
  return null
}
