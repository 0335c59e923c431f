import { type Calendar, type CalendarConnection, type CalendarEvent, Prisma } from '@prisma/client'

import { db } from 'src/lib/db'
import { SECOND, type Span } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { serviceName, withProvider } from './access'
import { placementsOf, takesTime } from './blocking'

/** A client is waiting for the answer. */
export const LIVE_TIMEOUT = 4 * SECOND

/** Selects ("startsAt", "endsAt") of the local copy's busy time, to fold into a larger query. */
export const knownBusySql = (
  agentIdSql: Prisma.Sql,
  from: Date,
  to: Date
): Prisma.Sql => Prisma.sql`
  select outside."startsAt", outside."endsAt" from "CalendarEvent" outside
  where outside."agentId" = ${agentIdSql} and outside.blocks
    and outside."startsAt" < ${to} and outside."endsAt" > ${from}`

export type OutsideEvent = Pick<CalendarEvent, 'id' | 'title' | 'startsAt' | 'endsAt' | 'allDay'>

/** The same busy time with its titles, for the agent's own eyes. */
export const outsideEvents = (agentId: string, { start, end }: Span): Promise<OutsideEvent[]> =>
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

async function busyIn(
  calendar: Calendar & { connection: CalendarConnection },
  span: Span
): Promise<Span[]> {
  const { connection, blockedIds } = calendar
  let timer: NodeJS.Timeout | undefined
  // Renewing a token and reading several pages are separate calls; the limit is for all together.
  const deadline = new Promise<never>((_resolve, reject) => {
    const failure = new ProviderError('retry', `${serviceName(connection)} did not answer.`)
    timer = setTimeout(reject, LIVE_TIMEOUT, failure)
  })
  const reading = withProvider(
    connection,
    (provider) => provider.listEvents(calendar, span),
    LIVE_TIMEOUT
  )
  const events = await Promise.race([reading, deadline]).finally(() => clearTimeout(timer))

  const busy = events.filter((event) => takesTime(event, blockedIds))
  const ours = await placementsOf(db, calendar, busy)
  return busy.filter(({ id }) => !ours.has(id)).map(({ start, end }) => ({ start, end }))
}

/**
 * Busy time as the providers have it now, without our own events. Throws a `ProviderError` when any
 * checked calendar cannot be read. Call it outside a transaction.
 */
export async function liveBusyTimes(agentId: string, span: Span): Promise<Span[]> {
  const calendars = await db.calendar.findMany({
    where: { agentId, checkedSince: { not: null } },
    include: { connection: true },
  })
  const busy = await Promise.all(calendars.map((calendar) => busyIn(calendar, span)))
  return busy.flat().sort((a, b) => a.start - b.start)
}
