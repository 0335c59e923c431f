import { Prisma } from '@prisma/client'

import { buildCachedBusySql } from 'src/domain/calendars'
import type { Coordinates } from 'src/domain/properties'
import { pool, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { DAY, MINUTE, type Span } from 'src/lib/time'

import type { BookingHours } from './slots'
import { estimateTravelTime, MAX_TRAVEL_TIME } from './travelTime'

export const MAX_SHOWING_LENGTH = DAY

export type ShowingSpacing = Coordinates & { bufferMinutes: number }

/** A schedule holds a property's rules and everything that could block a showing there. */
interface PropertySchedule extends BookingHours, ShowingSpacing {
  bookingOpen: boolean
  /**
   * These are at this property or with its agent. Another agent's showing has no location, since it
   * needs no travel time.
   */
  showings: (Span & ShowingSpacing)[]
  /** These come from the calendar event cache. */
  busy: [start: number, end: number][]
}

export interface ScheduleScope {
  propertyId: string
  span: Span
  /** This defaults to the property's agent. */
  agentId?: string
  /** A showing that is being moved must not block itself. */
  exceptShowingId?: string
}

function buildScheduleSql({
  propertyId,
  span,
  agentId,
  exceptShowingId,
}: ScheduleScope): Prisma.Sql {
  const from = new Date(span.start - MAX_TRAVEL_TIME)
  const to = new Date(span.end + MAX_SHOWING_LENGTH + MAX_TRAVEL_TIME)
  const agent = Prisma.sql`coalesce(${agentId ?? null}::text, here."agentId")`
  return Prisma.sql`
    select "timeZone", "availabilityRules", "dateOverrides", "showingMinutes", "stepMinutes",
      "bufferMinutes", "noticeMinutes", "horizonDays", "bookingOpen", latitude, longitude,
      (select coalesce(json_agg(neighbor), '[]') from (
        select date_part('epoch', "startsAt") * 1000 as start, date_part('epoch', "endsAt") * 1000 as end,
          there."bufferMinutes",
          case when showing."agentId" = ${agent} then there.latitude end as latitude, there.longitude
        from "Showing" showing join "Property" there on there.id = showing."propertyId"
        where (showing."agentId" = ${agent} or showing."propertyId" = here.id)
          and status in ('requested', 'confirmed', 'completed')
          and "startsAt" > ${new Date(+from - MAX_SHOWING_LENGTH)} and "startsAt" < ${to}
          and showing.id <> ${exceptShowingId ?? ''}) neighbor) as showings,
      (select coalesce(json_agg(array[
          (date_part('epoch', "startsAt") * 1000)::bigint, (date_part('epoch', "endsAt") * 1000)::bigint]), '[]')
        from (${buildCachedBusySql(agent, from, to)}) known) as busy
    from "Property" here where id = ${propertyId}`
}

/** Outside a transaction this uses a prepared statement, since every booking page calls it. */
export async function loadSchedule(scope: ScheduleScope, tx?: Tx): Promise<PropertySchedule> {
  const sql = buildScheduleSql(scope)
  const [schedule] = tx
    ? await tx.$queryRaw<PropertySchedule[]>(sql)
    : (await pool.query<PropertySchedule>({ name: 'schedule', text: sql.text, values: sql.values }))
        .rows
  if (!schedule) throw notFound('property')
  return schedule
}

export const widenSpan = ({ start, end }: Span, by: number): Span => ({
  start: start - by,
  end: end + by,
})

/** Two showings are kept apart by the larger of their buffers, or by the drive if that is longer. */
export const computeRequiredGap = (a: ShowingSpacing, b: ShowingSpacing): number =>
  Math.max(a.bufferMinutes * MINUTE, b.bufferMinutes * MINUTE, estimateTravelTime(a, b))

export const listSpansBlockedByShowings = (schedule: PropertySchedule): Span[] =>
  schedule.showings.map((showing) => widenSpan(showing, computeRequiredGap(schedule, showing)))

export const listSpansBlockedByCalendar = ({ busy, bufferMinutes }: PropertySchedule): Span[] =>
  busy.map(([start, end]) => widenSpan({ start, end }, bufferMinutes * MINUTE))

export const listBlockedSpans = (schedule: PropertySchedule): Span[] => [
  ...listSpansBlockedByShowings(schedule),
  ...listSpansBlockedByCalendar(schedule),
]
