import { SECOND } from 'src/lib/time'

/**
 * - retry: The call certainly had no effect, and may work later.
 * - terminal: Repeating the call cannot help.
 * - reconnect: The credentials no longer work.
 * - ambiguous: The call may have taken effect.
 */
export type FailureKind = 'retry' | 'terminal' | 'reconnect' | 'ambiguous'

interface FailureDetails {
  /** Holds the provider's own error code. */
  code?: string
  httpStatus?: number
  retryAfterMs?: number
}

/** Providers throw only this error. Its message is shown to people, so it holds no secrets. */
export class ProviderError extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly details: FailureDetails = {}
  ) {
    super(message)
  }
}

const CONNECT_ERROR_CODES = new Set([
  'CERT_HAS_EXPIRED',
  'DEPTH_ZERO_SELF_SIGNED_CERT',
  'EAI_AGAIN',
  'ECONNREFUSED',
  'EHOSTUNREACH',
  'ENETUNREACH',
  'ENOTFOUND',
  'ERR_TLS_CERT_ALTNAME_INVALID',
  'UND_ERR_CONNECT_TIMEOUT',
  'UNABLE_TO_VERIFY_LEAF_SIGNATURE',
])

function isConnectError(error: unknown): boolean {
  if (!error) return false
  const { code, cause } = error as { code?: string; cause?: unknown }
  return CONNECT_ERROR_CODES.has(code ?? '') || isConnectError(cause)
}

/** Classifies a call with no response. It is safe to retry only if it never connected. */
export const toNetworkFailure = (service: string, error: unknown): ProviderError =>
  isConnectError(error)
    ? new ProviderError('retry', `${service} could not be reached.`)
    : new ProviderError('ambiguous', `${service} did not answer.`)

/** A success that cannot be read may still have taken effect. */
export const unreadableResponseFailure = (service: string, httpStatus: number): ProviderError =>
  new ProviderError('ambiguous', `${service} gave an answer that could not be read.`, {
    httpStatus,
  })

/** Reads `Retry-After` in either of its forms. */
export function parseRetryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined
  const wait = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now()
  return wait > 0 ? wait : undefined
}
