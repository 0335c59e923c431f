import { Transform } from 'node:stream'

import { MEGABYTE } from 'src/lib/bytes'
import { MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

export const IDLE_TIMEOUT = MINUTE
export const DOWNLOAD_TIMEOUT = 30 * MINUTE

export const downloadTooLarge = (maxBytes: number): ProviderError =>
  new ProviderError('terminal', `The file is larger than the limit of ${maxBytes / MEGABYTE} MB.`)

export const incompleteResponse = (host: string): ProviderError =>
  new ProviderError('retry', `The answer from ${host} was cut short.`)

export const loginRejected = (host: string): ProviderError =>
  new ProviderError('reconnect', `${host} refused the login. Check the feed's credentials.`)

/** Passes bytes on until there are too many, or they have taken too long. */
export function limitTransfer(maxBytes: number): Transform {
  const deadline = performance.now() + DOWNLOAD_TIMEOUT
  let seen = 0
  return new Transform({
    transform(chunk: Buffer, _encoding, done) {
      seen += chunk.length
      if (seen > maxBytes) return done(downloadTooLarge(maxBytes))
      if (performance.now() < deadline) return done(null, chunk)
      done(
        new ProviderError('retry', `The download took over ${DOWNLOAD_TIMEOUT / MINUTE} minutes.`)
      )
    },
  })
}

/** Converts a network error to a failure. Most can be retried, because reading changes nothing. */
export function toTransferFailure(host: string, error: unknown): ProviderError {
  if (error instanceof ProviderError) return error
  const code = String((error as { code?: unknown }).code)
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    return new ProviderError('terminal', `The certificate of ${host} is not trusted (${code}).`)
  }
  if (/ECONNREFUSED|UNREACH/.test(code)) {
    return new ProviderError('retry', `${host} could not be reached.`)
  }
  return new ProviderError('retry', `${host} stopped answering before the transfer was complete.`)
}
