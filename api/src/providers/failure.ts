import { SECOND } from 'src/lib/time'

/**
 * retry: certainly not performed. terminal: repeating cannot help.
 * reconnect: the credentials are dead. ambiguous: may have been performed.
 */
export type FailureKind = 'retry' | 'terminal' | 'reconnect' | 'ambiguous'

export interface FailureDetails {
  /** The provider's own code. */
  code?: string
  httpStatus?: number
  retryAfterMs?: number
}

/** The only error a provider throws. Its message is shown to people, so it holds no secrets. */
export class ProviderError extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly details: FailureDetails = {}
  ) {
    super(message)
  }
}

const NEVER_CONNECTED = new Set([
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

function neverConnected(error: unknown): boolean {
  if (!error) return false
  const { code, cause } = error as { code?: string; cause?: unknown }
  return NEVER_CONNECTED.has(code ?? '') || neverConnected(cause)
}

/** For a call that got no answer: only a connection that was never made proves nothing happened. */
export const networkFailure = (service: string, error: unknown): ProviderError =>
  neverConnected(error)
    ? new ProviderError('retry', `${service} could not be reached.`)
    : new ProviderError('ambiguous', `${service} did not answer.`)

/** A success that cannot be read may still have taken effect. */
export const unreadableAnswer = (service: string, httpStatus: number): ProviderError =>
  new ProviderError('ambiguous', `${service} gave an answer that could not be read.`, {
    httpStatus,
  })

/** Reads `Retry-After` in either of its forms. */
export function retryAfterMs(header: string | null | undefined): number | undefined {
  if (!header) return undefined
  const wait = /^\d+$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now()
  return wait > 0 ? wait : undefined
}
