import type { Calendar, CalendarService, User } from '@prisma/client'

import { connectCalendarAccount } from 'src/domain/calendars/connections/connect'
import { db } from 'src/lib/db'
import { fromNow, HOUR } from 'src/lib/time'

import { controlCalendar } from './controlCalendar'

/** Connects an agent to a simulated account at their own address, and returns its main calendar. */
export async function connectSimulatedCalendar(
  agent: Pick<User, 'id' | 'email' | 'timeZone'>,
  service: CalendarService
): Promise<Calendar> {
  const account = agent.email.toLowerCase()
  const { calendarId } = await controlCalendar(service, 'openAccount', {
    account,
    timeZone: agent.timeZone,
  })
  const tokens = await controlCalendar(service, 'grantAccess', { account })
  const { id } = await connectCalendarAccount(agent.id, service, {
    ...tokens,
    expiresAt: fromNow(HOUR),
  })
  return db.calendar.findFirstOrThrow({ where: { connectionId: id, externalId: calendarId } })
}
