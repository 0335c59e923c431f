import type { Calendar, CalendarService, User } from '@prisma/client'

import { connectAccount } from 'src/domain/calendars/connections'
import { db } from 'src/lib/db'
import { fromNow, HOUR } from 'src/lib/time'

import { tellCalendar } from './client'

/** Connects an agent to a simulated account at their own address, and returns its main calendar. */
export async function connectSimulated(
  agent: Pick<User, 'id' | 'email' | 'timeZone'>,
  service: CalendarService
): Promise<Calendar> {
  const account = agent.email.toLowerCase()
  const { calendarId } = await tellCalendar(service, 'openAccount', {
    account,
    timeZone: agent.timeZone,
  })
  const tokens = await tellCalendar(service, 'grantAccess', { account })
  const { id } = await connectAccount(agent.id, service, { ...tokens, expiresAt: fromNow(HOUR) })
  return db.calendar.findFirstOrThrow({ where: { connectionId: id, externalId: calendarId } })
}
