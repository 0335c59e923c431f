import type { Calendar, CalendarEvent, Prisma } from '@prisma/client'
import { DateTime } from 'luxon'

import { type AttentionHandler, clearAttention, raiseAttention } from 'src/domain/attention'
import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'

import { CALENDAR_SETTINGS_LINK } from './connections/credentials'

export const TIME_OFF_KIND = 'time_off'

const TIME_OFF_WORDS =
  /\b(vacation|vacay|holiday|out of (the )?(office|town)|ooo|pto|(days?|time|week) off|^off|away|leave|sick|trip|travel(l?ing)?)\b/i

const MAX_LISTED = 50

/** Calendars mark all-day events as free by default, which few people know. */
const whereUpcomingFreeDay = (): Prisma.CalendarEventWhereInput => ({
  allDay: true,
  markedFree: true,
  subject: null,
  status: { not: 'canceled' },
  response: { not: 'declined' },
  endsAt: { gt: new Date() },
})

/** A recurring series is blocked and flagged as a whole. */
const toGroupId = (event: CalendarEvent): string => event.seriesId ?? event.externalId

const whereSameGroup = ({
  calendarId,
  seriesId,
  id,
}: CalendarEvent): Prisma.CalendarEventWhereInput => (seriesId ? { calendarId, seriesId } : { id })

const timeOffKey = (event: CalendarEvent): string =>
  `time-off:${event.calendarId}:${toGroupId(event)}`

const pickFirstOfEachGroup = (events: CalendarEvent[]): CalendarEvent[] =>
  [...new Map([...events].reverse().map((event) => [timeOffKey(event), event])).values()].sort(
    (a, b) => +a.startsAt - +b.startsAt
  )

export function formatEventDays({ startsAt, endsAt }: CalendarEvent, zone: string): string {
  const [first, last] = [+startsAt, +endsAt - 1].map((moment) =>
    DateTime.fromMillis(moment, { zone }).toFormat('ccc, LLL d', { locale: 'en-US' })
  )
  return first === last ? first : `${first} to ${last}`
}

/** Lists upcoming all-day events that the provider marks as free, including those blocked here. */
export async function listUpcomingFreeDays(agentId: string): Promise<CalendarEvent[]> {
  const events = await db.calendarEvent.findMany({
    where: { agentId, ...whereUpcomingFreeDay() },
    orderBy: { startsAt: 'asc' },
  })
  return pickFirstOfEachGroup(events).slice(0, MAX_LISTED)
}

/**
 * Raises one attention item per free event that looks like time off. Skips read-only calendars,
 * such as public holidays.
 */
export async function flagTimeOff(tx: Tx, calendar: Calendar, eventIds: string[]): Promise<void> {
  if (eventIds.length === 0 || !calendar.canWrite) return
  const events = await tx.calendarEvent.findMany({
    where: { id: { in: eventIds }, blocks: false, ...whereUpcomingFreeDay() },
    orderBy: { startsAt: 'asc' },
  })
  for (const event of pickFirstOfEachGroup(
    events.filter(({ title }) => TIME_OFF_WORDS.test(title ?? ''))
  )) {
    const key = timeOffKey(event)
    if (await tx.attentionItem.count({ where: { key } })) continue
    const repeats = event.seriesId ? ' and when it repeats' : ''
    await raiseAttention(tx, {
      key,
      kind: TIME_OFF_KIND,
      subjectId: event.id,
      ownerId: calendar.agentId,
      title: `“${event.title}” does not block showings`,
      cause: `Your calendar marks it as free, so clients can still book you ${formatEventDays(event, calendar.timeZone)}${repeats}.`,
      link: CALENDAR_SETTINGS_LINK,
      actions: [
        { id: 'block', label: 'Block this time' },
        { id: 'dismiss', label: 'Keep it open' },
      ],
    })
  }
}

/** Clears time-off attention items whose event has passed, been deleted or become busy. */
export async function clearOutdatedTimeOffItems(tx: Tx, agentId: string): Promise<void> {
  const open = await tx.attentionItem.findMany({
    where: { resolvedAt: null, ownerId: agentId, kind: TIME_OFF_KIND },
  })
  for (const { key, subjectId } of open) {
    const event = await tx.calendarEvent.findUnique({ where: { id: subjectId as string } })
    const left =
      event &&
      (await tx.calendarEvent.count({
        where: { ...whereSameGroup(event), ...whereUpcomingFreeDay() },
      }))
    if (!left) await clearAttention(tx, key)
  }
}

/** Saves the choice locally, because the agent may not be allowed to edit the event itself. */
async function setEventBlocked(tx: Tx, event: CalendarEvent, blocked: boolean): Promise<void> {
  const group = toGroupId(event)
  await tx.$executeRaw`
    update "Calendar"
    set "blockedIds" = array_remove("blockedIds", ${group}) || ${blocked ? [group] : []}::text[]
    where id = ${event.calendarId}`
  await tx.calendarEvent.updateMany({
    where: { ...whereSameGroup(event), ...whereUpcomingFreeDay() },
    data: { blocks: blocked },
  })
  await clearAttention(tx, timeOffKey(event))
}

export const blockTimeOff: AttentionHandler = async (tx, { subjectId }) => {
  const event = await tx.calendarEvent.findUnique({ where: { id: subjectId as string } })
  if (event) await setEventBlocked(tx, event, true)
}

/** Sets whether an all-day event that its calendar marks as free blocks showings anyway. */
export async function setOwnFreeDayBlocked(
  actor: Actor,
  id: string,
  blocked: boolean
): Promise<void> {
  const event = await db.calendarEvent.findFirst({
    where: { id, agentId: whereOwnedBy(actor), allDay: true, markedFree: true },
  })
  if (!event) throw notFound('free all-day event')
  await db.$transaction((tx) => setEventBlocked(tx, event, blocked))
}
