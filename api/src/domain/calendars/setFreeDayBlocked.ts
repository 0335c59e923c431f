import { setBlocked } from 'src/domain/calendars/timeOff'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

/** Sets whether an all-day event that its calendar marks as free blocks showings anyway. */
export async function setFreeDayBlocked(actor: Actor, id: string, blocked: boolean): Promise<void> {
  const event = await db.calendarEvent.findFirst({
    where: { id, agentId: ownerFilter(actor), allDay: true, markedFree: true },
  })
  if (!event) throw notFound('free all-day event')
  await db.$transaction((tx) => setBlocked(tx, event, blocked))
}
