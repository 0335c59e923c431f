import { setTimeout as delay } from 'node:timers/promises'

import { MEGABYTE } from 'src/lib/bytes'
import { isLoopback } from 'src/lib/loopback'
import { MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import {
  requestUntrustedUrl,
  type UntrustedRequest,
  toStatusFailure,
  parseHttpUrl,
} from 'src/providers/feed/http'
import type { FeedConnection } from 'src/providers/feed/source'
import { loginRejected } from 'src/providers/feed/transfer'

export type ResoRecord = Record<string, unknown>

export interface ResoPage {
  value: ResoRecord[]
  '@odata.nextLink'?: string
}

const REQUEST_OPTIONS: UntrustedRequest = {
  purpose: 'feed',
  timeoutMs: 2 * MINUTE,
  maxBytes: 50 * MEGABYTE,
  headers: { accept: 'application/json' },
}
/** The strictest known quota is two requests a second, with suspension for excess. */
const REQUEST_INTERVAL = SECOND / 2
const MAX_TRIES = 3

function parseJson(bytes: Buffer): Record<string, unknown> {
  try {
    return Object(JSON.parse(new TextDecoder().decode(bytes)))
  } catch {
    return {}
  }
}

async function requestToken(connection: FeedConnection, tokenUrl: URL): Promise<string> {
  const form = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: connection.username ?? '',
    client_secret: connection.password ?? '',
    ...(connection.oauthScope && { scope: connection.oauthScope }),
  })
  const response = await requestUntrustedUrl(tokenUrl, { ...REQUEST_OPTIONS, form })
  const { access_token: token } = parseJson(await response.bytes())
  if (typeof token === 'string') return token
  throw response.status === 400
    ? loginRejected(tokenUrl.host)
    : toStatusFailure(response, 'It returned no access token.')
}

/** Returns a function that reads one page. It signs in, limits its rate and retries as needed. */
export function createResoClient(connection: FeedConnection): (url: URL) => Promise<ResoPage> {
  const root = parseHttpUrl(connection.url)
  const tokenUrl = connection.tokenUrl ? parseHttpUrl(connection.tokenUrl) : null
  let token = tokenUrl ? null : connection.token

  return async function readPage(url, tries = 1): Promise<ResoPage> {
    if (url.origin !== root.origin) {
      const message = `${root.host} pointed to ${url.origin} for its next page. Credentials are not sent there.`
      throw new ProviderError('terminal', message)
    }
    if (tokenUrl) token ??= await requestToken(connection, tokenUrl)
    if (!isLoopback(url.hostname)) await delay(REQUEST_INTERVAL)

    const credentials = token ? { authorization: `Bearer ${token}` } : undefined
    const response = await requestUntrustedUrl(url, { ...REQUEST_OPTIONS, credentials })
    const body = parseJson(await response.bytes())
    if (response.status === 200) {
      if (Array.isArray(body.value)) return { ...body, value: body.value.map(Object) }
      const message = `${url.host} did not answer like a RESO Web API. Check the address.`
      throw new ProviderError('terminal', message)
    }

    const failure = toStatusFailure(response, String(Object(body.error).message ?? ''))
    const waitMs = failure.details.retryAfterMs ?? tries * REQUEST_INTERVAL
    if (response.status === 401 && tokenUrl && tries === 1) token = null
    else if (failure.kind === 'retry' && tries < MAX_TRIES && waitMs <= MINUTE) await delay(waitMs)
    else throw failure
    return readPage(url, tries + 1)
  }
}
