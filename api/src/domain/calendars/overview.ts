import type { Calendar, CalendarConnection, CalendarService } from '@prisma/client'

import { type Actor, ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { serviceAccount } from 'src/providers/calendar/google/auth'
import { CALENDAR_SERVICES } from 'src/providers/calendar/services'

import { redirectUri } from './consent'
import { comingFreeDays, describeDays } from './timeOff'
import { isWatched } from './watch'

export type ConnectedCalendar = Calendar & { connection: CalendarConnection }

export interface CalendarOverview {
  connections: (CalendarConnection & {
    needsReconnecting: boolean
    calendars: (Calendar & { checked: boolean; watched: boolean })[]
  })[]
  services: CalendarService[]
  serviceAccountEmail: string | null
  redirectUri: string
  freeDays: { id: string; title: string | null; days: string; repeats: boolean; blocked: boolean }[]
}

export async function connectionOf(actor: Actor, id: string): Promise<CalendarConnection> {
  const connection = await db.calendarConnection.findFirst({
    where: { id, agentId: ownerFilter(actor) },
  })
  if (!connection) throw notFound('calendar connection')
  return connection
}

export async function calendarOf(actor: Actor, id: string): Promise<ConnectedCalendar> {
  const calendar = await db.calendar.findFirst({
    where: { id, agentId: ownerFilter(actor) },
    include: { connection: true },
  })
  if (!calendar) throw notFound('calendar')
  return calendar
}

export async function calendarOverview({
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
        watched: isWatched(calendar),
      })),
    })),
    services: services.filter((service) => CALENDAR_SERVICES[service].app()),
    serviceAccountEmail: serviceAccount()?.email ?? null,
    redirectUri: redirectUri(),
    freeDays: (await comingFreeDays(agentId)).map((event) => ({
      id: event.id,
      title: event.title,
      days: describeDays(event, zones.get(event.calendarId) ?? timeZone),
      repeats: event.seriesId !== null,
      blocked: event.blocks,
    })),
  }
}
