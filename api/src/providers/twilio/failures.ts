import { type FailureKind, toNetworkFailure, ProviderError } from 'src/providers/failure'

import {
  BAD_CREDENTIALS_CODE,
  isSenderProblem,
  isTwilioError,
  describeTwilioError,
} from './errorCodes'

function toFailureKind(httpStatus: number, code: number): FailureKind {
  if (httpStatus >= 500) return 'ambiguous'
  if (isSenderProblem(code)) return 'reconnect'
  return httpStatus === 429 || isTwilioError(code, 'queue_full') ? 'retry' : 'terminal'
}

/** Classifies an SDK error. It replaces Twilio's message, which can quote phone numbers. */
export function toTwilioFailure(error: unknown, retryAfterMs?: number): ProviderError {
  const { status: httpStatus, code: given } = error as { status?: number; code?: number }
  if (!httpStatus) return toNetworkFailure('Twilio', error)
  const code = httpStatus === 401 ? BAD_CREDENTIALS_CODE : Number(given) || 0
  const message = code ? describeTwilioError(code) : `Twilio answered with HTTP ${httpStatus}`
  return new ProviderError(toFailureKind(httpStatus, code), `${message}.`, {
    code: code ? String(code) : undefined,
    httpStatus,
    retryAfterMs,
  })
}
