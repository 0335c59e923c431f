import { randomUUID } from 'node:crypto'

import type { Calendar, Prisma } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { DAY, fromNow, MINUTE, SECOND, type Span } from 'src/lib/time'
import { type CalendarProvider, CursorExpiredError } from 'src/providers/calendar/provider'

import { withCalendarProvider } from '../connections/credentials'
import { clearOutdatedTimeOffItems } from '../timeOff'

import { pruneEventCache, saveChangePage } from './eventCache'
import { toCalendarSyncKey, recordSyncFailure } from './recordSyncFailure'
import { watchCalendar } from './watchCalendar'

export const syncCalendarJob = defineJob<{ calendarId: string }>(
  'syncCalendar',
  'Reading a calendar',
  3
)

/** The window reaches slightly past the longest booking horizon. */
const MIN_WINDOW_AHEAD = 402 * DAY
/** A cursor is tied to its window, so the window moves a month at a time, with a full read. */
const WINDOW_MARGIN = 33 * DAY
/** The lease is renewed with each page, so it expires only if the worker has died. */
const CLAIM_DURATION = MINUTE
/** This delay merges a burst of notifications into one job. */
export const NOTIFICATION_DEBOUNCE = SECOND / 4

export const WHERE_SYNCABLE = {
  checkedSince: { not: null },
  connection: { brokenAt: null, disconnectedAt: null },
} satisfies Prisma.CalendarWhereInput

/** Queues a sync. At most one sync per calendar waits at a time. */
export const queueCalendarSync = (tx: Tx, calendarId: string, delay = 0): Promise<void> =>
  enqueue(
    tx,
    syncCalendarJob,
    { calendarId },
    { key: toCalendarSyncKey(calendarId), runAt: fromNow(delay), keepRunAt: true }
  )

/** Thrown if another sync took over, or the calendar was unchecked or reconnected. */
class ClaimLostError extends Error {}

/** Runs `work` only while the claim holds, with the calendar's row locked and freshly read. */
const whileClaimed = (
  { id, syncClaim }: Calendar,
  work: (tx: Tx, calendar: Calendar) => Promise<void>
): Promise<void> =>
  db.$transaction(async (tx) => {
    const [calendar] = await tx.calendar.updateManyAndReturn({
      where: { id, syncClaim },
      data: { syncLockedUntil: fromNow(CLAIM_DURATION) },
    })
    if (!calendar) throw new ClaimLostError()
    await work(tx, calendar)
  })

interface SyncPosition {
  window: Span
  cursor: string | null
}

const buildFullSyncPosition = (): SyncPosition => ({
  window: { start: Date.now() - WINDOW_MARGIN, end: Date.now() + MIN_WINDOW_AHEAD + WINDOW_MARGIN },
  cursor: null,
})

const readSyncPosition = ({ cursor, windowStart, windowEnd }: Calendar): SyncPosition =>
  cursor && windowStart && windowEnd && windowEnd > fromNow(MIN_WINDOW_AHEAD)
    ? { window: { start: +windowStart, end: +windowEnd }, cursor }
    : buildFullSyncPosition()

async function syncFromPosition(
  provider: CalendarProvider,
  claimed: Calendar,
  from: SyncPosition
): Promise<void> {
  const seen = new Set<string>()
  let cursor: string | null = null
  for await (const page of provider.readChanges(claimed, from.window, from.cursor)) {
    await whileClaimed(claimed, (tx, calendar) => saveChangePage(tx, calendar, page))
    page.events.forEach(({ id }) => seen.add(id))
    cursor = page.cursor ?? null
  }

  const [windowStart, windowEnd] = [new Date(from.window.start), new Date(from.window.end)]
  await whileClaimed(claimed, async (tx, calendar) => {
    if (!from.cursor) await pruneEventCache(tx, calendar, seen, windowStart)
    await clearOutdatedTimeOffItems(tx, calendar.agentId)
    await clearAttention(tx, toCalendarSyncKey(calendar.id))
    await tx.calendar.update({
      where: { id: calendar.id },
      data: {
        cursor,
        windowStart,
        windowEnd,
        syncedAt: new Date(),
        syncError: null,
        failingSince: null,
        syncClaim: null,
        syncLockedUntil: null,
      },
    })
  })
}

/**
 * Updates the event cache. Returns false if the calendar could not be read or another sync is
 * running. Several workers can safely call it for the same calendar.
 */
export async function syncCalendar(id: string): Promise<boolean> {
  const found = await db.calendar.findFirst({
    where: { id, ...WHERE_SYNCABLE },
    include: { connection: true },
  })
  if (!found) return false
  const [claimed] = await db.calendar.updateManyAndReturn({
    where: {
      id,
      checkedSince: { not: null },
      OR: [{ syncLockedUntil: null }, { syncLockedUntil: { lte: new Date() } }],
    },
    data: { syncClaim: randomUUID(), syncLockedUntil: fromNow(CLAIM_DURATION) },
  })
  if (!claimed) {
    // The running sync may have missed the change that triggered this one.
    await queueCalendarSync(db, id, SECOND)
    return false
  }

  try {
    await withCalendarProvider(found.connection, async (provider) => {
      // Notifications start before the read, so no change falls between the two.
      await watchCalendar(provider, claimed)
      await syncFromPosition(provider, claimed, readSyncPosition(claimed)).catch((error) => {
        if (error instanceof CursorExpiredError)
          return syncFromPosition(provider, claimed, buildFullSyncPosition())
        throw error
      })
    })
    return true
  } catch (error) {
    if (!(error instanceof ClaimLostError)) await recordSyncFailure(claimed, error)
    return false
  }
}
