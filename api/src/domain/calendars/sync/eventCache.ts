import { type Calendar, type CalendarEvent, Prisma } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, fromNow } from 'src/lib/time'
import type { ChangePage, RemoteEvent } from 'src/providers/calendar/provider'

import { findPlacements, isBusyEvent } from '../classifyEvents'
import { eventsChangedJob } from '../events'
import {
  queueChecksForChangedEvents,
  queueChecksForDeletedEvents,
} from '../ownEvents/detectAgentChanges'
import { flagTimeOff } from '../timeOff'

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

const buildColumnList = (table: string): Prisma.Sql =>
  Prisma.raw(COLUMNS.map((column) => `${table}"${column}"`).join(', '))

const IDS_PER_JOB = 250

/** Events outlive the sync window because a follow-up's last step can come 180 days later. */
const EVENT_RETENTION = 190 * DAY

type EventRow = Pick<CalendarEvent, 'externalId' | (typeof COLUMNS)[number]>
type ChangedEvent = Pick<CalendarEvent, 'id' | 'allDay'>

/** Saves a whole page in one statement, and returns only the rows that are new or changed. */
const upsertRows = (tx: Tx, { id, agentId }: Calendar, rows: EventRow[]): Promise<ChangedEvent[]> =>
  tx.$queryRaw`
    insert into "CalendarEvent" as old (id, "calendarId", "agentId", "externalId", ${buildColumnList('')})
    select gen_random_uuid(), ${id}, ${agentId}, "externalId", ${buildColumnList('')}
    from jsonb_populate_recordset(null::"CalendarEvent", ${JSON.stringify(rows)}::jsonb)
    on conflict ("calendarId", "externalId") do update
    set (${buildColumnList('')}) = (${buildColumnList('excluded.')})
    where (${buildColumnList('old.')}) is distinct from (${buildColumnList('excluded.')})
    returning id, "allDay"`

const cancelRows = (tx: Tx, { id }: Calendar, which: Prisma.Sql): Promise<ChangedEvent[]> =>
  tx.$queryRaw`
    update "CalendarEvent" set status = 'canceled', blocks = false
    where "calendarId" = ${id} and status <> 'canceled' and ${which}
    returning id, "allDay"`

// PostgreSQL hashes a subquery, while `<> all` would compare every row with every ID.
const buildNotInSql = (ids: string[]): Prisma.Sql =>
  Prisma.sql`"externalId" not in (select unnest(${ids}::text[]))`

async function enqueueEventsChanged(
  tx: Tx,
  { agentId }: Calendar,
  changed: { id: string }[]
): Promise<void> {
  for (let from = 0; from < changed.length; from += IDS_PER_JOB) {
    const eventIds = changed.slice(from, from + IDS_PER_JOB).map(({ id }) => id)
    await enqueue(tx, eventsChangedJob, { agentId, eventIds })
  }
}

async function saveEvents(
  tx: Tx,
  calendar: Calendar,
  events: RemoteEvent[]
): Promise<ChangedEvent[]> {
  if (events.length === 0) return []
  const placements = await findPlacements(tx, calendar, events)
  await queueChecksForChangedEvents(tx, events, placements)
  const rows = events.map((event): EventRow => {
    const subject = placements.get(event.id)?.subject ?? null
    const blocks = !subject && isBusyEvent(event, calendar.blockedIds)
    const times = { startsAt: new Date(event.start), endsAt: new Date(event.end) }
    return { ...event, ...times, externalId: event.id, subject, blocks }
  })
  return upsertRows(tx, calendar, rows)
}

export async function saveChangePage(tx: Tx, calendar: Calendar, page: ChangePage): Promise<void> {
  const { removed, wholeSeries } = page
  const events = [...new Map(page.events.map((event) => [event.id, event])).values()]
  const changed = await saveEvents(tx, calendar, events)
  await flagTimeOff(
    tx,
    calendar,
    changed.filter(({ allDay }) => allDay).map(({ id }) => id)
  )
  if (removed.length > 0) {
    changed.push(
      ...(await cancelRows(tx, calendar, Prisma.sql`"externalId" = any(${removed}::text[])`))
    )
    await queueChecksForDeletedEvents(tx, calendar, {
      OR: [{ externalId: { in: removed } }, { key: { in: removed } }],
    })
  }
  if (wholeSeries.length > 0) {
    const dropped = Prisma.sql`"seriesId" = any(${wholeSeries}::text[]) and ${buildNotInSql(events.map(({ id }) => id))}`
    changed.push(...(await cancelRows(tx, calendar, dropped)))
  }
  await enqueueEventsChanged(tx, calendar, changed)
}

/**
 * Cancels the events that a full sync did not see, and deletes old ones. It runs last, so the cache
 * stays usable during the sync.
 */
export async function pruneEventCache(
  tx: Tx,
  calendar: Calendar,
  seen: Set<string>,
  since: Date
): Promise<void> {
  const old = { calendarId: calendar.id, endsAt: { lte: fromNow(-EVENT_RETENTION) } }
  await tx.calendarEvent.deleteMany({ where: old })
  const unseen = Prisma.sql`"endsAt" > ${since} and ${buildNotInSql([...seen])}`
  await enqueueEventsChanged(tx, calendar, await cancelRows(tx, calendar, unseen))
  const upcoming = await tx.eventPlacement.findMany({
    where: { calendarId: calendar.id, state: 'wanted', endsAt: { gt: new Date() } },
  })
  const missing = upcoming.filter(({ externalId }) => externalId && !seen.has(externalId))
  await queueChecksForDeletedEvents(tx, calendar, { key: { in: missing.map(({ key }) => key) } })
}

export async function deleteEventCache(tx: Tx, calendar: Calendar): Promise<void> {
  const deleted = await tx.$queryRaw<{ id: string }[]>`
    delete from "CalendarEvent" where "calendarId" = ${calendar.id} returning id`
  await enqueueEventsChanged(tx, calendar, deleted)
}
