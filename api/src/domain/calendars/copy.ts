import { type Calendar, type CalendarEvent, Prisma } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, fromNow } from 'src/lib/time'
import type { ChangePage, RemoteEvent } from 'src/providers/calendar/provider'

import { placementsOf, takesTime } from './blocking'
import { eventsChanged } from './events'
import { suspectChanged, suspectDeleted } from './ownChanges'
import { hintAtTimeOff } from './timeOff'

const COLUMNS = [
  'seriesId',
  'uid',
  'title',
  'location',
  'startsAt',
  'endsAt',
  'allDay',
  'status',
  'response',
  'attendees',
  'markedFree',
  'blocks',
  'subject',
] as const

const columnsOf = (table: string): Prisma.Sql =>
  Prisma.raw(COLUMNS.map((column) => `${table}"${column}"`).join(', '))

const IDS_PER_JOB = 250

/** Events outlive the sync window because a follow-up's last step can come 180 days later. */
const KEPT_FOR = 190 * DAY

type Row = Pick<CalendarEvent, 'externalId' | (typeof COLUMNS)[number]>
type Changed = Pick<CalendarEvent, 'id' | 'allDay'>

/** Saves a whole page in one statement, and returns only the rows that are new or changed. */
const upsertRows = (tx: Tx, { id, agentId }: Calendar, rows: Row[]): Promise<Changed[]> =>
  tx.$queryRaw`
    insert into "CalendarEvent" as old (id, "calendarId", "agentId", "externalId", ${columnsOf('')})
    select gen_random_uuid(), ${id}, ${agentId}, "externalId", ${columnsOf('')}
    from jsonb_populate_recordset(null::"CalendarEvent", ${JSON.stringify(rows)}::jsonb)
    on conflict ("calendarId", "externalId") do update
    set (${columnsOf('')}) = (${columnsOf('excluded.')})
    where (${columnsOf('old.')}) is distinct from (${columnsOf('excluded.')})
    returning id, "allDay"`

const cancelRows = (tx: Tx, { id }: Calendar, which: Prisma.Sql): Promise<Changed[]> =>
  tx.$queryRaw`
    update "CalendarEvent" set status = 'canceled', blocks = false
    where "calendarId" = ${id} and status <> 'canceled' and ${which}
    returning id, "allDay"`

// PostgreSQL hashes a subquery, while `<> all` would compare every row with every ID.
const notAmong = (ids: string[]): Prisma.Sql =>
  Prisma.sql`"externalId" not in (select unnest(${ids}::text[]))`

async function announce(tx: Tx, { agentId }: Calendar, changed: { id: string }[]): Promise<void> {
  for (let from = 0; from < changed.length; from += IDS_PER_JOB) {
    const eventIds = changed.slice(from, from + IDS_PER_JOB).map(({ id }) => id)
    await enqueue(tx, eventsChanged, { agentId, eventIds })
  }
}

async function storeEvents(tx: Tx, calendar: Calendar, events: RemoteEvent[]): Promise<Changed[]> {
  if (events.length === 0) return []
  const placements = await placementsOf(tx, calendar, events)
  await suspectChanged(tx, events, placements)
  const rows = events.map((event): Row => {
    const subject = placements.get(event.id)?.subject ?? null
    const blocks = !subject && takesTime(event, calendar.blockedIds)
    const times = { startsAt: new Date(event.start), endsAt: new Date(event.end) }
    return { ...event, ...times, externalId: event.id, subject, blocks }
  })
  return upsertRows(tx, calendar, rows)
}

export async function storePage(tx: Tx, calendar: Calendar, page: ChangePage): Promise<void> {
  const { removed, wholeSeries } = page
  const events = [...new Map(page.events.map((event) => [event.id, event])).values()]
  const changed = await storeEvents(tx, calendar, events)
  await hintAtTimeOff(
    tx,
    calendar,
    changed.filter(({ allDay }) => allDay).map(({ id }) => id)
  )
  if (removed.length > 0) {
    changed.push(
      ...(await cancelRows(tx, calendar, Prisma.sql`"externalId" = any(${removed}::text[])`))
    )
    await suspectDeleted(tx, calendar, {
      OR: [{ externalId: { in: removed } }, { key: { in: removed } }],
    })
  }
  if (wholeSeries.length > 0) {
    const dropped = Prisma.sql`"seriesId" = any(${wholeSeries}::text[]) and ${notAmong(events.map(({ id }) => id))}`
    changed.push(...(await cancelRows(tx, calendar, dropped)))
  }
  await announce(tx, calendar, changed)
}

/**
 * Cancels the events that a full sync did not see, and deletes old ones. It runs last, so the cache
 * stays usable during the sync.
 */
export async function keepOnly(
  tx: Tx,
  calendar: Calendar,
  seen: Set<string>,
  since: Date
): Promise<void> {
  const old = { calendarId: calendar.id, endsAt: { lte: fromNow(-KEPT_FOR) } }
  await tx.calendarEvent.deleteMany({ where: old })
  const unseen = Prisma.sql`"endsAt" > ${since} and ${notAmong([...seen])}`
  await announce(tx, calendar, await cancelRows(tx, calendar, unseen))
  const upcoming = await tx.eventPlacement.findMany({
    where: { calendarId: calendar.id, state: 'wanted', endsAt: { gt: new Date() } },
  })
  const missing = upcoming.filter(({ externalId }) => externalId && !seen.has(externalId))
  await suspectDeleted(tx, calendar, { key: { in: missing.map(({ key }) => key) } })
}

export async function discardCopy(tx: Tx, calendar: Calendar): Promise<void> {
  const deleted = await tx.$queryRaw<{ id: string }[]>`
    delete from "CalendarEvent" where "calendarId" = ${calendar.id} returning id`
  await announce(tx, calendar, deleted)
}
