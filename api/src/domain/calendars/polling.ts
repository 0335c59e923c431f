import type { Calendar } from '@prisma/client'

import { db, type Tx } from 'src/lib/db'
import { defineJob } from 'src/lib/queue'
import { fromNow, MINUTE } from 'src/lib/time'

import { placeUnplacedEvents } from './rewrite'
import { queueSync, SYNCABLE } from './sync'
import { isWatched } from './watch'

export const pollCalendarsJob = defineJob('pollCalendars', 'Polling calendars', 1)

/** A watched calendar is still polled this often, in case a notification is lost. */
const SAFETY_NET = 5 * MINUTE

const calendarsInUse = (tx: Tx): Promise<Calendar[]> => tx.calendar.findMany({ where: SYNCABLE })

export async function syncAllCalendars(tx: Tx): Promise<void> {
  for (const { id } of await calendarsInUse(tx)) await queueSync(tx, id)
}

const isDue = (calendar: Calendar): boolean =>
  !isWatched(calendar) ||
  calendar.syncError !== null ||
  !calendar.syncedAt ||
  calendar.syncedAt <= fromNow(-SAFETY_NET)

/** Runs every minute. A sync also renews the calendar's notifications and moves its window. */
export async function pollCalendars(): Promise<void> {
  for (const { id } of (await calendarsInUse(db)).filter(isDue)) await queueSync(db, id)
  await placeUnplacedEvents()
}
