import type { Calendar } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, HOUR, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { CALENDAR_SETTINGS_LINK } from '../connections/credentials'

/** This key identifies both a calendar's sync job and its attention item. */
export const toCalendarSyncKey = (calendarId: string): string => `calendar-sync:${calendarId}`

/** Shorter outages raise no attention item, because they end before anyone could act. */
const OUTAGE_GRACE_PERIOD = 10 * MINUTE

/** Records the failure and releases the claim. The next poll retries the sync. */
export async function recordSyncFailure(claimed: Calendar, error: unknown): Promise<void> {
  const { id, syncClaim } = claimed
  const isProviderFailure = error instanceof ProviderError
  logger[isProviderFailure ? 'warn' : 'error'](
    { err: error, calendarId: id },
    'Could not sync a calendar'
  )
  const { kind, message, details } = isProviderFailure
    ? error
    : new ProviderError('retry', 'Porchlight hit an unexpected error; its log has the details.')
  const failingSince = claimed.failingSince ?? new Date()
  const syncLockedUntil = details.retryAfterMs
    ? fromNow(Math.min(details.retryAfterMs, HOUR))
    : null

  await db.$transaction(async (tx) => {
    const { count } = await tx.calendar.updateMany({
      where: { id, syncClaim },
      data: { syncError: message, failingSince, syncClaim: null, syncLockedUntil },
    })
    const persistent = kind === 'terminal' || failingSince <= fromNow(-OUTAGE_GRACE_PERIOD)
    // A broken connection has its own attention item.
    if (count === 0 || kind === 'reconnect' || !persistent) return
    await raiseAttention(tx, {
      key: toCalendarSyncKey(id),
      kind: 'calendar_sync',
      subjectId: id,
      ownerId: claimed.agentId,
      title: `The calendar “${claimed.name}” is not syncing`,
      cause: `${message} Your free times may be out of date, and new bookings stay unconfirmed while it cannot be read. Porchlight tries again every minute. If the calendar was deleted, stop checking it.`,
      link: CALENDAR_SETTINGS_LINK,
      actions: [{ id: 'retry', label: 'Try again now' }],
    })
  })
}
