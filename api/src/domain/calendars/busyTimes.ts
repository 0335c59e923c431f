import { type Calendar, type CalendarConnection, type CalendarEvent, Prisma } from '@prisma/client'

import { db } from 'src/lib/db'
import { SECOND, type Span } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { findPlacements, isBusyEvent } from './classifyEvents'
import { getCalendarServiceName, withCalendarProvider } from './connections/credentials'

/** The timeout is short because a client is waiting for the result. */
const LIVE_CHECK_TIMEOUT = 4 * SECOND

/** Returns a subquery that selects ("startsAt", "endsAt") of the cached busy events. */
export const buildCachedBusySql = (
  agentIdSql: Prisma.Sql,
  from: Date,
  to: Date
): Prisma.Sql => Prisma.sql`
  select outside."startsAt", outside."endsAt" from "CalendarEvent" outside
  where outside."agentId" = ${agentIdSql} and outside.blocks
    and outside."startsAt" < ${to} and outside."endsAt" > ${from}`

type BusyEvent = Pick<CalendarEvent, 'id' | 'title' | 'startsAt' | 'endsAt' | 'allDay'>

/** Lists the cached busy events with their titles, which only the agent may see. */
export const listBusyEvents = (agentId: string, { start, end }: Span): Promise<BusyEvent[]> =>
  db.calendarEvent.findMany({
    where: {
      agentId,
      blocks: true,
      startsAt: { lt: new Date(end) },
      endsAt: { gt: new Date(start) },
    },
    select: { id: true, title: true, startsAt: true, endsAt: true, allDay: true },
    orderBy: { startsAt: 'asc' },
  })

async function fetchCalendarBusyTimes(
  calendar: Calendar & { connection: CalendarConnection },
  span: Span
): Promise<Span[]> {
  const { connection, blockedIds } = calendar
  let timer: NodeJS.Timeout | undefined
  // Renewing a token and reading pages are separate calls, so one deadline covers them all.
  const deadline = new Promise<never>((_resolve, reject) => {
    const failure = new ProviderError(
      'retry',
      `${getCalendarServiceName(connection)} did not answer.`
    )
    timer = setTimeout(reject, LIVE_CHECK_TIMEOUT, failure)
  })
  const request = withCalendarProvider(
    connection,
    (provider) => provider.listEvents(calendar, span),
    LIVE_CHECK_TIMEOUT
  )
  const events = await Promise.race([request, deadline]).finally(() => clearTimeout(timer))

  const busy = events.filter((event) => isBusyEvent(event, blockedIds))
  const placements = await findPlacements(db, calendar, busy)
  return busy.filter(({ id }) => !placements.has(id)).map(({ start, end }) => ({ start, end }))
}

/**
 * Fetches current busy times from the providers, leaving out Porchlight's own events. Throws a
 * `ProviderError` if any checked calendar cannot be read. Call it outside a transaction.
 */
export async function fetchLiveBusyTimes(agentId: string, span: Span): Promise<Span[]> {
  const calendars = await db.calendar.findMany({
    where: { agentId, checkedSince: { not: null } },
    include: { connection: true },
  })
  const busy = await Promise.all(
    calendars.map((calendar) => fetchCalendarBusyTimes(calendar, span))
  )
  return busy.flat().sort((a, b) => a.start - b.start)
}
