import type { Calendar, CalendarConnection } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { db, lock, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { enqueue } from 'src/lib/queue'

import { discardCopy } from './copy'
import { rewriteEventsJob } from './rewrite'
import { queueSync } from './sync'
import { syncKey } from './syncFailure'
import { closeSpentHints } from './timeOff'
import { stopWatching } from './watch'

/** The number is limited because each checked calendar is read live while a client waits. */
export const MAX_CHECKED = 10

/** Take this lock before changing an agent's connections or choice of calendars. */
export const lockCalendarsOf = (tx: Tx, agentId: string): Promise<void> =>
  lock(tx, `calendars:${agentId}`)

/** These values force a full sync, and stop a running sync from saving anything more. */
export const SYNC_AFRESH = {
  cursor: null,
  syncClaim: null,
  syncLockedUntil: null,
  syncError: null,
  failingSince: null,
  watchExpiresAt: null,
}

export async function startChecking(tx: Tx, { id, agentId }: Calendar): Promise<void> {
  const others = await tx.calendar.count({
    where: { agentId, id: { not: id }, checkedSince: { not: null } },
  })
  if (others >= MAX_CHECKED) {
    throw conflict(`At most ${MAX_CHECKED} calendars can be checked. Turn another one off first.`)
  }
  await tx.calendar.updateMany({
    where: { id, checkedSince: null },
    data: { checkedSince: new Date() },
  })
  await queueSync(tx, id)
}

export async function stopChecking(tx: Tx, calendar: Calendar): Promise<void> {
  await tx.calendar.update({
    where: { id: calendar.id },
    data: { ...SYNC_AFRESH, checkedSince: null, receivesShowings: false, syncedAt: null },
  })
  await discardCopy(tx, calendar)
  await closeSpentHints(tx, calendar.agentId)
  await clearAttention(tx, syncKey(calendar.id))
}

/** Picks a calendar for the agent's showings if none is set, and queues any missing writes. */
export async function settleShowings(tx: Tx, agentId: string): Promise<void> {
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

function change(
  calendar: Calendar,
  work: (tx: Tx, current: Calendar) => Promise<void>
): Promise<void> {
  return db.$transaction(async (tx) => {
    await lockCalendarsOf(tx, calendar.agentId)
    const current = await tx.calendar.findFirst({
      where: { id: calendar.id, connection: { disconnectedAt: null } },
    })
    if (!current) throw conflict('This calendar is no longer connected.')
    await work(tx, current)
  })
}

export async function setChecked(
  calendar: Calendar & { connection: CalendarConnection },
  checked: boolean
): Promise<void> {
  await change(calendar, async (tx, current) => {
    if (checked) return startChecking(tx, current)
    if (current.receivesShowings) {
      throw conflict(
        'Showings are added to this calendar, so it is always checked. Choose another calendar for showings first.'
      )
    }
    await stopChecking(tx, current)
  })
  if (!checked) await stopWatching(calendar.connection, calendar)
}

/** Makes this the calendar that receives showings, and moves upcoming showings to it. */
export const sendShowingsTo = (calendar: Calendar): Promise<void> =>
  change(calendar, async (tx, { id, agentId, canWrite }) => {
    if (!canWrite)
      throw conflict('You can only read this calendar, so showings cannot be added to it.')
    await startChecking(tx, calendar)
    await tx.calendar.updateMany({ where: { agentId }, data: { receivesShowings: false } })
    await tx.calendar.update({ where: { id }, data: { receivesShowings: true } })
    await settleShowings(tx, agentId)
  })
