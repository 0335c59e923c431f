import type { Calendar, CalendarConnection, CalendarService } from '@prisma/client'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { getServiceAccount } from 'src/providers/calendar/google/auth'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'

import { isCalendarWatched } from '../sync/watchCalendar'
import { listUpcomingFreeDays, formatEventDays } from '../timeOff'

import { buildCalendarRedirectUri } from './oauth'

export type CalendarWithConnection = Calendar & { connection: CalendarConnection }

interface CalendarOverview {
  connections: (CalendarConnection & {
    needsReconnecting: boolean
    calendars: (Calendar & { checked: boolean; watched: boolean })[]
  })[]
  services: CalendarService[]
  serviceAccountEmail: string | null
  redirectUri: string
  freeDays: { id: string; title: string | null; days: string; repeats: boolean; blocked: boolean }[]
}

export async function requireOwnConnection(actor: Actor, id: string): Promise<CalendarConnection> {
  const connection = await db.calendarConnection.findFirst({
    where: { id, agentId: whereOwnedBy(actor) },
  })
  if (!connection) throw notFound('calendar connection')
  return connection
}

export async function requireOwnCalendar(
  actor: Actor,
  id: string
): Promise<CalendarWithConnection> {
  const calendar = await db.calendar.findFirst({
    where: { id, agentId: whereOwnedBy(actor) },
    include: { connection: true },
  })
  if (!calendar) throw notFound('calendar')
  return calendar
}

export async function loadCalendarOverview({
  id: agentId,
  timeZone,
}: Actor): Promise<CalendarOverview> {
  const connections = await db.calendarConnection.findMany({
    where: { agentId, disconnectedAt: null },
    include: { calendars: { orderBy: [{ canWrite: 'desc' }, { name: 'asc' }, { id: 'asc' }] } },
    orderBy: [{ service: 'asc' }, { account: 'asc' }],
  })
  const zones = new Map(
    connections.flatMap(({ calendars }) => calendars.map((one) => [one.id, one.timeZone] as const))
  )
  const services = Object.keys(CALENDAR_SERVICES) as CalendarService[]
  return {
    connections: connections.map((connection) => ({
      ...connection,
      needsReconnecting: connection.brokenAt !== null,
      calendars: connection.calendars.map((calendar) => ({
        ...calendar,
        checked: calendar.checkedSince !== null,
        watched: isCalendarWatched(calendar),
      })),
    })),
    services: services.filter((service) => CALENDAR_SERVICES[service].getOAuthApp()),
    serviceAccountEmail: getServiceAccount()?.email ?? null,
    redirectUri: buildCalendarRedirectUri(),
    freeDays: (await listUpcomingFreeDays(agentId)).map((event) => ({
      id: event.id,
      title: event.title,
      days: formatEventDays(event, zones.get(event.calendarId) ?? timeZone),
      repeats: event.seriesId !== null,
      blocked: event.blocks,
    })),
  }
}
