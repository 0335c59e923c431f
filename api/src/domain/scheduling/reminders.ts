import { cancelTexts } from 'src/domain/messaging/queue'
import { decrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { MINUTE } from 'src/lib/time'

import { subjectOf } from './links'
import { type Reminder, tellClient } from './notify'
import { AT_PROPERTY, isChangeable, lockShowing, type ShowingAt } from './showing'
import { toClient } from './wording'

/** A reminder is skipped if it would come this soon after the confirmation. */
const MIN_PAUSE = 10 * MINUTE
const ACCESS_NOTES_LEAD = 30 * MINUTE

const HANDED_OVER = 'An earlier stop of the tour has the reminder.'

export const accessNotesDue = defineJob<{ showingId: string; revision: number }>(
  'accessNotesDue',
  'Sending access notes'
)

/** Each reminder expires when the next one is due. */
export function reminderTimes(startsAt: Date, minutesBefore: number[], now: number): Reminder[] {
  const times = [...new Set(minutesBefore)]
    .map((minutes) => new Date(+startsAt - minutes * MINUTE))
    .filter((dueAt) => +dueAt >= now + MIN_PAUSE)
    .sort((a, b) => +a - +b)
  return times.map((dueAt, i) => ({ dueAt, expiresAt: times[i + 1] ?? startsAt }))
}

async function remind(tx: Tx, showing: ShowingAt, keySuffix?: string): Promise<void> {
  const { startsAt, property } = showing
  for (const reminder of reminderTimes(startsAt, property.reminderMinutes, Date.now())) {
    await tellClient(tx, showing, toClient.reminder, { reminder, keySuffix })
  }
}

/** Schedules one set of reminders for a tour, on its first confirmed stop. */
export async function remindOfTour(tx: Tx, tourId: string): Promise<void> {
  const [first, ...later] = await tx.showing.findMany({
    where: { tourId, status: 'confirmed' },
    orderBy: { startsAt: 'asc' },
    include: AT_PROPERTY,
  })
  if (first) {
    // A canceled text keeps its key, so a stop that becomes first again needs new keys.
    const where = { subject: subjectOf(first.id), reason: HANDED_OVER }
    const canceledCount = await tx.send.count({ where })
    await remind(tx, first, canceledCount > 0 ? `:${canceledCount}` : '')
  }
  for (const { id } of later) {
    await cancelTexts(tx, { subject: subjectOf(id), purposes: ['reminder'] }, HANDED_OVER)
  }
}

export async function scheduleReminders(tx: Tx, showing: ShowingAt): Promise<void> {
  const { id: showingId, revision, startsAt } = showing
  if (!showing.tourId) await remind(tx, showing)
  // A job sends the notes, so they and the setting that allows them are read at the last moment.
  const runAt = new Date(+startsAt - ACCESS_NOTES_LEAD)
  await enqueue(tx, accessNotesDue, { showingId, revision }, { runAt, key: `access:${showingId}` })
}

export async function sendAccessNotes(due: { showingId: string; revision: number }): Promise<void> {
  await db.$transaction(async (tx) => {
    const showing = await lockShowing(tx, due.showingId)
    const { sendAccessNotes, accessNotes } = showing.property
    const unchanged = showing.revision === due.revision && showing.status === 'confirmed'
    if (!unchanged || !isChangeable(showing) || !sendAccessNotes || !accessNotes) return
    await tellClient(tx, showing, toClient.access, { values: { notes: decrypt(accessNotes) } })
  })
}
