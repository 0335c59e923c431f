import type { Showing } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { defineSettings, wholeNumber } from 'src/lib/settings'
import { MINUTE, SECOND } from 'src/lib/time'

const settings = defineSettings({
  REQUEST_ESCALATE_MINUTES: wholeNumber(1, 10_080).default(60),
  REQUEST_EXPIRE_MINUTES: wholeNumber(1, 10_080).default(1440),
})

export const requestReviewJob = defineJob<{ showingId: string }>(
  'requestReview',
  'Checking a showing request',
  20
)

/** A request expires this long before the start, so the client knows before leaving home. */
const EXPIRY_LEAD_TIME = 30 * MINUTE

export function computeRequestDeadlines(showing: Showing): {
  escalateAt: number
  expireAt: number
} {
  const { REQUEST_ESCALATE_MINUTES, REQUEST_EXPIRE_MINUTES } = settings()
  const requestedAt = +showing.requestedAt
  const leadTime = +showing.startsAt - requestedAt
  const lifetime = Math.min(
    REQUEST_EXPIRE_MINUTES * MINUTE,
    Math.max(leadTime - EXPIRY_LEAD_TIME, leadTime / 2)
  )
  return {
    escalateAt: requestedAt + Math.round(Math.min(REQUEST_ESCALATE_MINUTES * MINUTE, lifetime / 2)),
    expireAt: requestedAt + Math.round(lifetime),
  }
}

/** The calendar is checked last, since approval can take hours. */
export const isAwaitingCalendarCheck = ({ approval }: Showing): boolean =>
  approval === null || approval === 'approved'

/** The calendar is retried after 2 seconds at first, and less often the longer it is down. */
function computeNextReviewTime(showing: Showing, now: number): number {
  const { escalateAt, expireAt } = computeRequestDeadlines(showing)
  const waited = now - +showing.requestedAt
  const recheck = now + Math.min(Math.max(waited / 4, 2 * SECOND), 5 * MINUTE)
  return Math.min(
    expireAt,
    showing.escalated ? Infinity : escalateAt,
    isAwaitingCalendarCheck(showing) ? recheck : Infinity
  )
}

export const scheduleRequestReview = (tx: Tx, showing: Showing): Promise<void> =>
  enqueue(
    tx,
    requestReviewJob,
    { showingId: showing.id },
    { runAt: new Date(computeNextReviewTime(showing, Date.now())), key: `request:${showing.id}` }
  )

export function describeRequestWait(showing: Showing): string | null {
  if (showing.status !== 'requested') return null
  return isAwaitingCalendarCheck(showing)
    ? 'It is waiting for a check of your calendar.'
    : 'It is waiting for approval.'
}
