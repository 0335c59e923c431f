import { Prisma } from '@prisma/client'

import { knownBusySql } from 'src/domain/calendars/busy'
import type { Place } from 'src/domain/properties/locateAddress'
import { pool, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { DAY, MINUTE, type Span } from 'src/lib/time'

import type { Hours } from './slots'
import { MAX_TRAVEL, travelTime } from './travel'

export const MAX_SHOWING = DAY

export type Spacing = Place & { bufferMinutes: number }

/** A schedule holds a property's rules and everything that could block a showing there. */
export interface Diary extends Hours, Spacing {
  bookingOpen: boolean
  /**
   * These are at this property or with its agent. Another agent's showing has no location, since it
   * needs no travel time.
   */
  showings: (Span & Spacing)[]
  /** These come from the calendar event cache. */
  busy: [start: number, end: number][]
}

export interface DiaryScope {
  propertyId: string
  span: Span
  /** This defaults to the property's agent. */
  agentId?: string
  /** A showing that is being moved must not block itself. */
  exceptShowingId?: string
}

function diarySql({ propertyId, span, agentId, exceptShowingId }: DiaryScope): Prisma.Sql {
  const from = new Date(span.start - MAX_TRAVEL)
  const to = new Date(span.end + MAX_SHOWING + MAX_TRAVEL)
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
          and "startsAt" > ${new Date(+from - MAX_SHOWING)} and "startsAt" < ${to}
          and showing.id <> ${exceptShowingId ?? ''}) neighbor) as showings,
      (select coalesce(json_agg(array[
          (date_part('epoch', "startsAt") * 1000)::bigint, (date_part('epoch', "endsAt") * 1000)::bigint]), '[]')
        from (${knownBusySql(agent, from, to)}) known) as busy
    from "Property" here where id = ${propertyId}`
}

/** Outside a transaction this uses a prepared statement, since every booking page calls it. */
export async function readDiary(scope: DiaryScope, tx?: Tx): Promise<Diary> {
  const sql = diarySql(scope)
  const [schedule] = tx
    ? await tx.$queryRaw<Diary[]>(sql)
    : (await pool.query<Diary>({ name: 'schedule', text: sql.text, values: sql.values })).rows
  if (!schedule) throw notFound('property')
  return schedule
}

export const widen = ({ start, end }: Span, by: number): Span => ({
  start: start - by,
  end: end + by,
})

/** Two showings are kept apart by the larger of their buffers, or by the drive if that is longer. */
export const gapBetween = (a: Spacing, b: Spacing): number =>
  Math.max(a.bufferMinutes * MINUTE, b.bufferMinutes * MINUTE, travelTime(a, b))

export const blockedByShowings = (schedule: Diary): Span[] =>
  schedule.showings.map((showing) => widen(showing, gapBetween(schedule, showing)))

export const blockedByCalendar = ({ busy, bufferMinutes }: Diary): Span[] =>
  busy.map(([start, end]) => widen({ start, end }, bufferMinutes * MINUTE))

export const blockedSpans = (schedule: Diary): Span[] => [
  ...blockedByShowings(schedule),
  ...blockedByCalendar(schedule),
]

export { OPEN } from 'src/domain/scheduling/showing' // MOVED
