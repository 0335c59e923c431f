import type { Calendar } from '@prisma/client'

import { raiseAttention } from 'src/domain/attention/attention'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, HOUR, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { SETTINGS_LINK } from './access'

/** Names both a calendar's sync job and its item under "Needs attention". */
export const syncKey = (calendarId: string): string => `calendar-sync:${calendarId}`

/** Shorter outages mend themselves before anyone could act. */
const PATIENCE = 10 * MINUTE

/** Releases the claim. The next poll is the retry. */
export async function recordSyncFailure(claimed: Calendar, error: unknown): Promise<void> {
  const { id, syncClaim } = claimed
  const known = error instanceof ProviderError
  logger[known ? 'warn' : 'error']({ err: error, calendarId: id }, 'Could not sync a calendar')
  const { kind, message, details } = known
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
    const lasting = kind === 'terminal' || failingSince <= fromNow(-PATIENCE)
    // A dead connection has an item of its own.
    if (count === 0 || kind === 'reconnect' || !lasting) return
    await raiseAttention(tx, {
      key: syncKey(id),
      kind: 'calendar_sync',
      subjectId: id,
      ownerId: claimed.agentId,
      title: `The calendar “${claimed.name}” is not syncing`,
      cause: `${message} Your free times may be out of date, and new bookings wait as requests while it cannot be read. Porchlight tries again every minute; if the calendar is gone, stop checking it.`,
      link: SETTINGS_LINK,
      actions: [{ id: 'retry', label: 'Try again now' }],
    })
  })
}
