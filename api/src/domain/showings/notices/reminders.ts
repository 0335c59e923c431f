import { cancelTexts } from 'src/domain/texting'
import { decrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { MINUTE } from 'src/lib/time'

import { toShowingSubject } from '../links'
import {
  INCLUDE_PROPERTY,
  isShowingChangeable,
  lockShowing,
  type ShowingWithProperty,
} from '../showing'

import { notifyClient, type ReminderTimes } from './notify'
import { clientTemplates } from './templates'

/** A reminder is skipped if it would come this soon after the confirmation. */
const MIN_GAP_AFTER_CONFIRMATION = 10 * MINUTE
const ACCESS_NOTES_LEAD_TIME = 30 * MINUTE

const EARLIER_STOP_REASON = 'An earlier stop of the tour has the reminder.'

export const accessNotesDueJob = defineJob<{ showingId: string; revision: number }>(
  'accessNotesDue',
  'Sending access notes'
)

/** Each reminder expires when the next one is due. */
function computeReminderTimes(
  startsAt: Date,
  minutesBefore: number[],
  now: number
): ReminderTimes[] {
  const times = [...new Set(minutesBefore)]
    .map((minutes) => new Date(+startsAt - minutes * MINUTE))
    .filter((dueAt) => +dueAt >= now + MIN_GAP_AFTER_CONFIRMATION)
    .sort((a, b) => +a - +b)
  return times.map((dueAt, i) => ({ dueAt, expiresAt: times[i + 1] ?? startsAt }))
}

async function queueReminders(
  tx: Tx,
  showing: ShowingWithProperty,
  keySuffix?: string
): Promise<void> {
  const { startsAt, property } = showing
  for (const reminder of computeReminderTimes(startsAt, property.reminderMinutes, Date.now())) {
    await notifyClient(tx, showing, clientTemplates.reminder, { reminder, keySuffix })
  }
}

/** Schedules one set of reminders for a tour, on its first confirmed stop. */
export async function scheduleTourReminders(tx: Tx, tourId: string): Promise<void> {
  const [first, ...later] = await tx.showing.findMany({
    where: { tourId, status: 'confirmed' },
    orderBy: { startsAt: 'asc' },
    include: INCLUDE_PROPERTY,
  })
  if (first) {
    // A canceled text keeps its key, so a stop that becomes first again needs new keys.
    const where = { subject: toShowingSubject(first.id), reason: EARLIER_STOP_REASON }
    const canceledCount = await tx.send.count({ where })
    await queueReminders(tx, first, canceledCount > 0 ? `:${canceledCount}` : '')
  }
  for (const { id } of later) {
    await cancelTexts(
      tx,
      { subject: toShowingSubject(id), purposes: ['reminder'] },
      EARLIER_STOP_REASON
    )
  }
}

export async function scheduleReminders(tx: Tx, showing: ShowingWithProperty): Promise<void> {
  const { id: showingId, revision, startsAt } = showing
  if (!showing.tourId) await queueReminders(tx, showing)
  // A job sends the notes, so they and the setting that allows them are read at the last moment.
  const runAt = new Date(+startsAt - ACCESS_NOTES_LEAD_TIME)
  await enqueue(
    tx,
    accessNotesDueJob,
    { showingId, revision },
    { runAt, key: `access:${showingId}` }
  )
}

export async function sendAccessNotes(due: { showingId: string; revision: number }): Promise<void> {
  await db.$transaction(async (tx) => {
    const showing = await lockShowing(tx, due.showingId)
    const { sendAccessNotes, accessNotes } = showing.property
    const unchanged = showing.revision === due.revision && showing.status === 'confirmed'
    if (!unchanged || !isShowingChangeable(showing) || !sendAccessNotes || !accessNotes) return
    await notifyClient(tx, showing, clientTemplates.access, {
      values: { notes: decrypt(accessNotes) },
    })
  })
}
