import type { CalendarConnection } from '@prisma/client'

import { hasLeft } from 'src/domain/accounts/team'
import { clearAttention } from 'src/domain/attention/attention'
import { dropSends } from 'src/domain/outbox/sends'
import { db, lock } from 'src/lib/db'

import { connectionKey } from './access'
import { lockCalendarsOf, settleShowings, stopChecking } from './choices'
import { stopWatching } from './watch'

/** Works even if access was revoked. Events that were already written stay in the calendar. */
export async function disconnect(connection: CalendarConnection): Promise<void> {
  const { id, agentId } = connection
  const calendars = await db.$transaction(async (tx) => {
    await lockCalendarsOf(tx, agentId)
    // Without this lock, a running renewal could save new tokens after these are deleted.
    await lock(tx, connectionKey(id))
    await tx.calendarConnection.update({
      where: { id },
      data: { disconnectedAt: new Date(), brokenAt: null, accessToken: null, refreshToken: null },
    })
    const checked = await tx.calendar.findMany({
      where: { connectionId: id, checkedSince: { not: null } },
    })
    for (const calendar of checked) await stopChecking(tx, calendar)
    // From now on, changes to these events must not move or cancel their showings.
    await tx.eventPlacement.updateMany({
      where: { calendar: { connectionId: id }, state: 'wanted' },
      data: { state: 'unwanted' },
    })
    await dropSends(tx, { connection: connectionKey(id) }, 'The calendar was disconnected.')
    await clearAttention(tx, connectionKey(id))
    await settleShowings(tx, agentId)
    return checked
  })
  await Promise.all(calendars.map((calendar) => stopWatching(connection, calendar)))
}

/** Disconnects a deactivated agent's accounts, because nobody else could fix or remove them. */
export async function disconnectIfAgentLeft({ agentId }: { agentId: string }): Promise<void> {
  if (!(await hasLeft(db, agentId))) return
  const where = { agentId, disconnectedAt: null }
  for (const connection of await db.calendarConnection.findMany({ where })) {
    await disconnect(connection)
  }
}
