import { type FailureKind, networkFailure, ProviderError } from 'src/providers/failure'

import { BAD_CREDENTIALS, explainErrorCode, QUEUE_FULL, SENDER_BLOCKED } from './errorCodes'

function kindOf(httpStatus: number, code: number): FailureKind {
  if (httpStatus >= 500) return 'ambiguous'
  if (SENDER_BLOCKED.includes(code)) return 'reconnect'
  return httpStatus === 429 || QUEUE_FULL.includes(code) ? 'retry' : 'terminal'
}

/** Sorts what the SDK threw. Twilio's own wording quotes phone numbers, so ours replaces it. */
export function twilioFailure(error: unknown, retryAfterMs?: number): ProviderError {
  const { status: httpStatus, code: given } = error as { status?: number; code?: number }
  if (!httpStatus) return networkFailure('Twilio', error)
  const code = httpStatus === 401 ? BAD_CREDENTIALS : Number(given) || 0
  const message = code ? explainErrorCode(code) : `Twilio answered with HTTP ${httpStatus}`
  return new ProviderError(kindOf(httpStatus, code), `${message}.`, {
    code: code ? String(code) : undefined,
    httpStatus,
    retryAfterMs,
  })
}
