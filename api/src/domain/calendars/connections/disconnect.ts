import type { CalendarConnection } from '@prisma/client'

import { isDeactivated } from 'src/domain/accounts'
import { clearAttention } from 'src/domain/attention'
import { dropSends } from 'src/domain/outbox'
import { db, takeLock } from 'src/lib/db'

import { stopWatchingCalendar } from '../sync/watchCalendar'

import { toCalendarConnectionKey } from './credentials'
import { ensureShowingsCalendar, lockAgentCalendars, stopCheckingCalendar } from './selectCalendars'

/** Works even if access was revoked. Events that were already written stay in the calendar. */
export async function disconnectCalendarAccount(connection: CalendarConnection): Promise<void> {
  const { id, agentId } = connection
  const calendars = await db.$transaction(async (tx) => {
    await lockAgentCalendars(tx, agentId)
    // Without this lock, a running renewal could save new tokens after these are deleted.
    await takeLock(tx, toCalendarConnectionKey(id))
    await tx.calendarConnection.update({
      where: { id },
      data: { disconnectedAt: new Date(), brokenAt: null, accessToken: null, refreshToken: null },
    })
    const checked = await tx.calendar.findMany({
      where: { connectionId: id, checkedSince: { not: null } },
    })
    for (const calendar of checked) await stopCheckingCalendar(tx, calendar)
    // From now on, changes to these events must not move or cancel their showings.
    await tx.eventPlacement.updateMany({
      where: { calendar: { connectionId: id }, state: 'wanted' },
      data: { state: 'unwanted' },
    })
    await dropSends(
      tx,
      { connection: toCalendarConnectionKey(id) },
      'The calendar was disconnected.'
    )
    await clearAttention(tx, toCalendarConnectionKey(id))
    await ensureShowingsCalendar(tx, agentId)
    return checked
  })
  await Promise.all(calendars.map((calendar) => stopWatchingCalendar(connection, calendar)))
}

/** Disconnects a deactivated agent's accounts, because nobody else could fix or remove them. */
export async function disconnectIfAgentDeactivated({
  agentId,
}: {
  agentId: string
}): Promise<void> {
  if (!(await isDeactivated(db, agentId))) return
  const where = { agentId, disconnectedAt: null }
  for (const connection of await db.calendarConnection.findMany({ where })) {
    await disconnectCalendarAccount(connection)
  }
}
