import type { Send } from '@prisma/client'

import { fromNow, HOUR, MINUTE, SECOND } from 'src/lib/time'
import type { ProviderError } from 'src/providers/failure'

import type { SendBlocker } from './channel'

export type SendTransition = Pick<Send, 'state' | 'reason'> &
  Partial<
    Pick<Send, 'reasonCode' | 'dueAt' | 'attempts' | 'verifications' | 'connection' | 'mayHaveGone'>
  >

export const DEFAULT_MAX_SEND_ATTEMPTS = 10

/**
 * Providers' lists lag behind their writes, so "unsure" is final only after the last of these
 * delays.
 */
export const VERIFY_DELAYS = [5 * SECOND, 20 * SECOND, MINUTE]

/**
 * Returns when to check a paused send again. The first check comes soon, because the send may have
 * been paused just after its connection was resumed.
 */
const getRecheckTime = (send: Send, reason: string): Date =>
  fromNow(send.reason === reason ? 10 * MINUTE : 30 * SECOND)

/**
 * Returns the wait before a retry. The maximum triples from 2 seconds up to an hour. The wait is
 * between half and all of it, and never under `Retry-After`.
 */
export function getSendRetryDelay(
  attempts: number,
  retryAfterMs = 0,
  random = Math.random()
): number {
  const ceiling = Math.min(2 * SECOND * 3 ** (attempts - 1), HOUR)
  return Math.max(retryAfterMs, Math.round((ceiling * (1 + random)) / 2))
}

export function toBlockedTransition(send: Send, blocker: SendBlocker): SendTransition {
  const { reasonCode } = blocker
  if ('drop' in blocker) return { state: 'dropped', reason: blocker.drop, reasonCode }
  if ('waitUntil' in blocker) {
    const { reason = null, waitUntil: dueAt } = blocker
    return { state: 'pending', reason, reasonCode, dueAt }
  }
  const { pauseFor: connection, reason } = blocker
  return { state: 'held', reason, reasonCode, connection, dueAt: getRecheckTime(send, reason) }
}

export function toFailureTransition(
  send: Send,
  failure: ProviderError,
  maxAttempts: number
): SendTransition {
  const reason = failure.message
  const attempts = send.attempts + 1
  switch (failure.kind) {
    case 'terminal':
      return { state: 'failed', reason, attempts }
    case 'reconnect':
      return { state: 'held', reason, dueAt: getRecheckTime(send, reason) }
    case 'ambiguous':
      return { state: 'verifying', reason, verifications: 0, dueAt: fromNow(VERIFY_DELAYS[0]) }
    case 'retry': {
      if (attempts >= maxAttempts) return { state: 'dead', reason, attempts }
      const wait = getSendRetryDelay(attempts, failure.details.retryAfterMs)
      return { state: 'pending', reason, attempts, dueAt: fromNow(wait) }
    }
  }
}

export function toUnverifiedTransition({ reason, verifications: before }: Send): SendTransition {
  const verifications = before + 1
  return verifications < VERIFY_DELAYS.length
    ? { state: 'verifying', reason, verifications, dueAt: fromNow(VERIFY_DELAYS[verifications]) }
    : { state: 'unknown', reason, verifications, mayHaveGone: false }
}
