import { ProviderError, parseRetryAfter, unreadableResponseFailure } from 'src/providers/failure'

import type { CalendarAccess } from './provider'

export const hasHttpStatus = (error: unknown, ...statuses: number[]): boolean =>
  error instanceof ProviderError && statuses.includes(error.details.httpStatus ?? 0)

/** Turns a 404 or 410 into null, for use in `catch`. */
export function nullIfGone(error: unknown): null {
  if (hasHttpStatus(error, 404, 410)) return null
  throw error
}

/**
 * Throws on a proxy's page or an empty body, which must not look like an empty calendar or a
 * deleted event.
 */
export function requireJsonBody<Body>(service: string, httpStatus: number, body: Body): Body {
  const isData = typeof body === 'object' && Object.keys(body ?? {}).length > 0
  if (isData || httpStatus === 204) return body
  throw unreadableResponseFailure(service, httpStatus)
}

/** A token can stop working before it expires, so a rejected one is replaced once. */
export async function withAccessToken<Result>(
  access: CalendarAccess,
  call: (token: string) => Promise<Result>
): Promise<Result> {
  const token = await access.token()
  try {
    return await call(token)
  } catch (error) {
    if (!(error instanceof ProviderError) || error.kind !== 'reconnect') throw error
    return call(await access.token(token))
  }
}

interface ErrorResponse {
  status: number
  headers: Headers
  code?: string
  message?: string
  /** This is set if the service throttled with a status other than 429. */
  throttled?: boolean
}

export function toCalendarFailure(service: string, reply: ErrorResponse): ProviderError {
  const { status, code, message, throttled } = reply
  const details = {
    code,
    httpStatus: status,
    retryAfterMs: parseRetryAfter(reply.headers.get('retry-after')),
  }
  const failure = (kind: ProviderError['kind'], what: string): ProviderError =>
    new ProviderError(kind, `${service} ${what}`, details)

  if (status === 401) return failure('reconnect', 'no longer accepts this connection.')
  if (status === 429 || throttled) return failure('retry', 'asked Porchlight to slow down.')
  if (status === 409 || status === 412) return failure('retry', 'has a newer version of the event.')
  if (status >= 500 || status === 408) return failure('ambiguous', 'had a problem on its side.')
  if (status === 404)
    return failure(
      'terminal',
      'cannot find the calendar or event. It was deleted or is no longer shared.'
    )
  return failure('terminal', `refused: ${message?.slice(0, 200) ?? `status ${status}`}`)
}
