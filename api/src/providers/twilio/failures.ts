import { type FailureKind, networkFailure, ProviderError } from 'src/providers/failure'

import { BAD_CREDENTIALS, blocksSender, errorMeans, explainErrorCode } from './errorCodes'

function kindOf(httpStatus: number, code: number): FailureKind {
  if (httpStatus >= 500) return 'ambiguous'
  if (blocksSender(code)) return 'reconnect'
  return httpStatus === 429 || errorMeans(code, 'queue_full') ? 'retry' : 'terminal'
}

/** Classifies an SDK error. It replaces Twilio's message, which can quote phone numbers. */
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
