import type { Calendar } from '@prisma/client'

import { db, type Tx } from 'src/lib/db'
import { defineJob } from 'src/lib/queue'
import { fromNow, MINUTE } from 'src/lib/time'

import { writeMissingEvents } from '../ownEvents/rewriteEvents'

import { queueCalendarSync, WHERE_SYNCABLE } from './syncCalendar'
import { isCalendarWatched } from './watchCalendar'

export const pollCalendarsJob = defineJob('pollCalendars', 'Polling calendars', 1)

/** A watched calendar is still polled this often, in case a notification is lost. */
const WATCHED_POLL_INTERVAL = 5 * MINUTE

const listSyncableCalendars = (tx: Tx): Promise<Calendar[]> =>
  tx.calendar.findMany({ where: WHERE_SYNCABLE })

export async function syncAllCalendars(tx: Tx): Promise<void> {
  for (const { id } of await listSyncableCalendars(tx)) await queueCalendarSync(tx, id)
}

const isPollDue = (calendar: Calendar): boolean =>
  !isCalendarWatched(calendar) ||
  calendar.syncError !== null ||
  !calendar.syncedAt ||
  calendar.syncedAt <= fromNow(-WATCHED_POLL_INTERVAL)

/** Runs every minute. A sync also renews the calendar's notifications and moves its window. */
export async function pollCalendars(): Promise<void> {
  for (const { id } of (await listSyncableCalendars(db)).filter(isPollDue))
    await queueCalendarSync(db, id)
  await writeMissingEvents()
}
