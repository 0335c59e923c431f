import http from 'node:http'
import https from 'node:https'
import net from 'node:net'
import { type Writable, PassThrough } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import zlib from 'node:zlib'

import { ProviderError, parseRetryAfter } from 'src/providers/failure'

import { resolveAllowedAddress, type DownloadPurpose } from './addresses'
import {
  IDLE_TIMEOUT,
  limitTransfer,
  loginRejected,
  downloadTooLarge,
  toTransferFailure,
} from './transfer'

const MAX_REDIRECTS = 3
const REDIRECTS = [301, 302, 303, 307, 308]

type Headers = Record<string, string>

export interface UntrustedRequest {
  purpose: DownloadPurpose
  /** The timeout covers the whole exchange, including redirects and the body. */
  timeoutMs: number
  maxBytes: number
  headers?: Headers
  /** These headers are sent only to the original origin, never to another after a redirect. */
  credentials?: Headers
  /** A form makes the request a POST, which follows no redirect. */
  form?: URLSearchParams
}

/** Call exactly one of its methods, which frees the connection. */
export interface UntrustedResponse {
  url: URL
  status: number
  headers: http.IncomingHttpHeaders
  saveTo(destination: Writable): Promise<void>
  bytes(): Promise<Buffer>
  discard(): void
}

export const toBasicAuthHeader = (username: string, password: string): string =>
  `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`

export function parseHttpUrl(text: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : null
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url
  throw new ProviderError('terminal', 'The address is not an http or https address.')
}

async function sendRequest(
  url: URL,
  { purpose, headers, credentials, form }: UntrustedRequest,
  signal: AbortSignal
): Promise<http.IncomingMessage> {
  const address = await resolveAllowedAddress(url.hostname, purpose)
  return new Promise((resolve, reject) => {
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method: form ? 'POST' : 'GET',
      agent: false,
      signal,
      timeout: IDLE_TIMEOUT,
      lookup: (_host, { all }, done) => {
        const family = net.isIP(address)
        process.nextTick(() => done(null, all ? [{ address, family }] : address, family))
      },
      headers: {
        'user-agent': 'Porchlight/1.0',
        'accept-encoding': 'gzip',
        ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
        ...headers,
        ...credentials,
      },
    })
    request.on('response', resolve).on('error', reject)
    request.on('timeout', () => request.destroy(new Error('Timed out')))
    request.end(form?.toString())
  })
}

function wrapResponse(
  url: URL,
  response: http.IncomingMessage,
  maxBytes: number
): UntrustedResponse {
  async function saveTo(destination: Writable): Promise<void> {
    if (Number(response.headers['content-length']) > maxBytes)
      response.destroy(downloadTooLarge(maxBytes))
    const isGzipped = response.headers['content-encoding'] === 'gzip'
    const unpack = isGzipped ? zlib.createGunzip() : new PassThrough()
    await pipeline(response, unpack, limitTransfer(maxBytes), destination).catch((error) => {
      throw toTransferFailure(url.host, error)
    })
  }
  return {
    url,
    status: response.statusCode ?? 0,
    headers: response.headers,
    saveTo,
    async bytes() {
      const body = new PassThrough()
      const [bytes] = await Promise.all([buffer(body).catch(() => Buffer.of()), saveTo(body)])
      return bytes
    },
    discard: () => void response.destroy(),
  }
}

/** Requests an untrusted URL. The address of every hop is checked before connecting. */
export async function requestUntrustedUrl(
  start: URL,
  options: UntrustedRequest
): Promise<UntrustedResponse> {
  const signal = AbortSignal.timeout(options.timeoutMs)
  let url = start
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const credentials = url.origin === start.origin ? options.credentials : undefined
    const response = await sendRequest(url, { ...options, credentials }, signal).catch((error) => {
      throw toTransferFailure(url.host, error)
    })
    const { location } = response.headers
    if (options.form || !location || !REDIRECTS.includes(response.statusCode ?? 0)) {
      return wrapResponse(url, response, options.maxBytes)
    }
    response.destroy()
    url = parseHttpUrl(location, url)
  }
  throw new ProviderError('terminal', `${start.host} redirected more than ${MAX_REDIRECTS} times.`)
}

export function toStatusFailure(
  { url, status, headers }: UntrustedResponse,
  detail = ''
): ProviderError {
  if (status === 401 || status === 403) return loginRejected(url.host)
  const isTemporary = status === 408 || status === 429 || (status >= 500 && status !== 501)
  const name = http.STATUS_CODES[status] ?? ''
  return new ProviderError(
    isTemporary ? 'retry' : 'terminal',
    `${url.host} answered ${status} ${name}. ${detail.slice(0, 300)}`.trim(),
    { httpStatus: status, retryAfterMs: parseRetryAfter(headers['retry-after']) }
  )
}

export function expectOk(response: UntrustedResponse): UntrustedResponse {
  if (response.status === 200) return response
  response.discard()
  throw toStatusFailure(response)
}
