import type { Calendar, CalendarConnection } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { db, takeLock, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

import { rewriteEventsJob } from '../ownEvents/rewriteEvents'
import { deleteEventCache } from '../sync/eventCache'
import { toCalendarSyncKey } from '../sync/recordSyncFailure'
import { queueCalendarSync } from '../sync/syncCalendar'
import { stopWatchingCalendar } from '../sync/watchCalendar'
import { clearOutdatedTimeOffItems } from '../timeOff'

/** The number is limited because each checked calendar is read live while a client waits. */
const MAX_CHECKED_CALENDARS = 10

/** Take this lock before changing an agent's connections or choice of calendars. */
export const lockAgentCalendars = (tx: Tx, agentId: string): Promise<void> =>
  takeLock(tx, `calendars:${agentId}`)

/** These values force a full sync, and stop a running sync from saving anything more. */
export const RESET_SYNC_FIELDS = {
  cursor: null,
  syncClaim: null,
  syncLockedUntil: null,
  syncError: null,
  failingSince: null,
  watchExpiresAt: null,
}

export async function startCheckingCalendar(tx: Tx, { id, agentId }: Calendar): Promise<void> {
  const others = await tx.calendar.count({
    where: { agentId, id: { not: id }, checkedSince: { not: null } },
  })
  if (others >= MAX_CHECKED_CALENDARS) {
    throw conflict(
      `At most ${MAX_CHECKED_CALENDARS} calendars can be checked. Turn another one off first.`
    )
  }
  await tx.calendar.updateMany({
    where: { id, checkedSince: null },
    data: { checkedSince: new Date() },
  })
  await queueCalendarSync(tx, id)
}

export async function stopCheckingCalendar(tx: Tx, calendar: Calendar): Promise<void> {
  await tx.calendar.update({
    where: { id: calendar.id },
    data: { ...RESET_SYNC_FIELDS, checkedSince: null, receivesShowings: false, syncedAt: null },
  })
  await deleteEventCache(tx, calendar)
  await clearOutdatedTimeOffItems(tx, calendar.agentId)
  await clearAttention(tx, toCalendarSyncKey(calendar.id))
}

/** Picks a calendar for the agent's showings if none is set, and queues any missing writes. */
export async function ensureShowingsCalendar(tx: Tx, agentId: string): Promise<void> {
  const best = await tx.calendar.findFirst({
    where: { agentId, canWrite: true, checkedSince: { not: null } },
    orderBy: [{ receivesShowings: 'desc' }, { checkedSince: 'asc' }],
  })
  await tx.calendar.updateMany({
    where: { agentId, id: { not: best?.id } },
    data: { receivesShowings: false },
  })
  if (best) await tx.calendar.update({ where: { id: best.id }, data: { receivesShowings: true } })
  await enqueue(tx, rewriteEventsJob, { agentId }, { key: `rewrite-events:${agentId}` })
}

function changeCalendar(
  calendar: Calendar,
  work: (tx: Tx, current: Calendar) => Promise<void>
): Promise<void> {
  return db.$transaction(async (tx) => {
    await lockAgentCalendars(tx, calendar.agentId)
    const current = await tx.calendar.findFirst({
      where: { id: calendar.id, connection: { disconnectedAt: null } },
    })
    if (!current) throw conflict('This calendar is no longer connected.')
    await work(tx, current)
  })
}

export async function updateCalendarChecked(
  calendar: Calendar & { connection: CalendarConnection },
  checked: boolean
): Promise<void> {
  await changeCalendar(calendar, async (tx, current) => {
    if (checked) return startCheckingCalendar(tx, current)
    if (current.receivesShowings) {
      throw conflict(
        'Showings are added to this calendar, so it is always checked. Choose another calendar for showings first.'
      )
    }
    await stopCheckingCalendar(tx, current)
  })
  if (!checked) await stopWatchingCalendar(calendar.connection, calendar)
}

/** Makes this the calendar that receives showings, and moves upcoming showings to it. */
export const setShowingsCalendar = (calendar: Calendar): Promise<void> =>
  changeCalendar(calendar, async (tx, { id, agentId, canWrite }) => {
    if (!canWrite)
      throw conflict('You can only read this calendar, so showings cannot be added to it.')
    await startCheckingCalendar(tx, calendar)
    await tx.calendar.updateMany({ where: { agentId }, data: { receivesShowings: false } })
    await tx.calendar.update({ where: { id }, data: { receivesShowings: true } })
    await ensureShowingsCalendar(tx, agentId)
  })
