import { randomUUID } from 'node:crypto'

import type { Calendar, Prisma } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { DAY, fromNow, MINUTE, SECOND, type Span } from 'src/lib/time'
import { type CalendarProvider, CursorExpired } from 'src/providers/calendar/provider'

import { withProvider } from './access'
import { keepOnly, storePage } from './copy'
import { recordSyncFailure, syncKey } from './syncFailure'
import { closeSpentHints } from './timeOff'
import { keepWatching } from './watch'

export const syncCalendarJob = defineJob<{ calendarId: string }>(
  'syncCalendar',
  'Reading a calendar',
  3
)

/** The window reaches slightly past the longest booking horizon. */
const MUST_COVER = 402 * DAY
/** A cursor is tied to its window, so the window moves a month at a time, with a full read. */
const MONTH = 33 * DAY
/** The lease is renewed with each page, so it expires only if the worker has died. */
const CLAIM = MINUTE
/** This delay merges a burst of notifications into one job. */
export const GATHER = SECOND / 4

export const SYNCABLE = {
  checkedSince: { not: null },
  connection: { brokenAt: null, disconnectedAt: null },
} satisfies Prisma.CalendarWhereInput

/** Queues a sync. At most one sync per calendar waits at a time. */
export const queueSync = (tx: Tx, calendarId: string, delay = 0): Promise<void> =>
  enqueue(
    tx,
    syncCalendarJob,
    { calendarId },
    { key: syncKey(calendarId), runAt: fromNow(delay), keepRunAt: true }
  )

/** Thrown if another sync took over, or the calendar was unchecked or reconnected. */
class ClaimLost extends Error {}

/** Runs `work` only while the claim holds, with the calendar's row locked and freshly read. */
const whileClaimed = (
  { id, syncClaim }: Calendar,
  work: (tx: Tx, calendar: Calendar) => Promise<void>
): Promise<void> =>
  db.$transaction(async (tx) => {
    const [calendar] = await tx.calendar.updateManyAndReturn({
      where: { id, syncClaim },
      data: { syncLockedUntil: fromNow(CLAIM) },
    })
    if (!calendar) throw new ClaimLost()
    await work(tx, calendar)
  })

interface Position {
  window: Span
  cursor: string | null
}

const fromScratch = (): Position => ({
  window: { start: Date.now() - MONTH, end: Date.now() + MUST_COVER + MONTH },
  cursor: null,
})

const positionOf = ({ cursor, windowStart, windowEnd }: Calendar): Position =>
  cursor && windowStart && windowEnd && windowEnd > fromNow(MUST_COVER)
    ? { window: { start: +windowStart, end: +windowEnd }, cursor }
    : fromScratch()

async function readFrom(
  provider: CalendarProvider,
  claimed: Calendar,
  from: Position
): Promise<void> {
  const seen = new Set<string>()
  let cursor: string | null = null
  for await (const page of provider.readChanges(claimed, from.window, from.cursor)) {
    await whileClaimed(claimed, (tx, calendar) => storePage(tx, calendar, page))
    page.events.forEach(({ id }) => seen.add(id))
    cursor = page.cursor ?? null
  }

  const [windowStart, windowEnd] = [new Date(from.window.start), new Date(from.window.end)]
  await whileClaimed(claimed, async (tx, calendar) => {
    if (!from.cursor) await keepOnly(tx, calendar, seen, windowStart)
    await closeSpentHints(tx, calendar.agentId)
    await clearAttention(tx, syncKey(calendar.id))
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
    where: { id, ...SYNCABLE },
    include: { connection: true },
  })
  if (!found) return false
  const [claimed] = await db.calendar.updateManyAndReturn({
    where: {
      id,
      checkedSince: { not: null },
      OR: [{ syncLockedUntil: null }, { syncLockedUntil: { lte: new Date() } }],
    },
    data: { syncClaim: randomUUID(), syncLockedUntil: fromNow(CLAIM) },
  })
  if (!claimed) {
    // The running sync may have missed the change that triggered this one.
    await queueSync(db, id, SECOND)
    return false
  }

  try {
    await withProvider(found.connection, async (provider) => {
      // Notifications start before the read, so no change falls between the two.
      await keepWatching(provider, claimed)
      await readFrom(provider, claimed, positionOf(claimed)).catch((error) => {
        if (error instanceof CursorExpired) return readFrom(provider, claimed, fromScratch())
        throw error
      })
    })
    return true
  } catch (error) {
    if (!(error instanceof ClaimLost)) await recordSyncFailure(claimed, error)
    return false
  }
}
