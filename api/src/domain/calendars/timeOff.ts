import type { Calendar, CalendarEvent, Prisma } from '@prisma/client'
import { DateTime } from 'luxon'

import {
  type AttentionHandler,
  clearAttention,
  raiseAttention,
} from 'src/domain/attention/attention'
import { db, type Tx } from 'src/lib/db'

import { SETTINGS_LINK } from './access'

export const TIME_OFF = 'time_off'

const TIME_OFF_WORDS =
  /\b(vacation|vacay|holiday|out of (the )?(office|town)|ooo|pto|(days?|time|week) off|^off|away|leave|sick|trip|travel(l?ing)?)\b/i

const MAX_LISTED = 50

/** Calendars mark all-day events as free by default, which few people know. */
const freeDays = (): Prisma.CalendarEventWhereInput => ({
  allDay: true,
  markedFree: true,
  subject: null,
  status: { not: 'canceled' },
  response: { not: 'declined' },
  endsAt: { gt: new Date() },
})

/** A recurring series is blocked and flagged as a whole. */
const groupOf = (event: CalendarEvent): string => event.seriesId ?? event.externalId

const inGroupOf = ({ calendarId, seriesId, id }: CalendarEvent): Prisma.CalendarEventWhereInput =>
  seriesId ? { calendarId, seriesId } : { id }

const hintKey = (event: CalendarEvent): string => `time-off:${event.calendarId}:${groupOf(event)}`

const firstOfEachGroup = (events: CalendarEvent[]): CalendarEvent[] =>
  [...new Map([...events].reverse().map((event) => [hintKey(event), event])).values()].sort(
    (a, b) => +a.startsAt - +b.startsAt
  )

export function describeDays({ startsAt, endsAt }: CalendarEvent, zone: string): string {
  const [first, last] = [+startsAt, +endsAt - 1].map((moment) =>
    DateTime.fromMillis(moment, { zone }).toFormat('ccc, LLL d', { locale: 'en-US' })
  )
  return first === last ? first : `${first} to ${last}`
}

/** Lists upcoming all-day events that the provider marks as free, including those blocked here. */
export async function comingFreeDays(agentId: string): Promise<CalendarEvent[]> {
  const events = await db.calendarEvent.findMany({
    where: { agentId, ...freeDays() },
    orderBy: { startsAt: 'asc' },
  })
  return firstOfEachGroup(events).slice(0, MAX_LISTED)
}

/**
 * Raises one attention item per free event that looks like time off. Skips read-only calendars,
 * such as public holidays.
 */
export async function hintAtTimeOff(tx: Tx, calendar: Calendar, eventIds: string[]): Promise<void> {
  if (eventIds.length === 0 || !calendar.canWrite) return
  const events = await tx.calendarEvent.findMany({
    where: { id: { in: eventIds }, blocks: false, ...freeDays() },
    orderBy: { startsAt: 'asc' },
  })
  for (const event of firstOfEachGroup(
    events.filter(({ title }) => TIME_OFF_WORDS.test(title ?? ''))
  )) {
    const key = hintKey(event)
    if (await tx.attentionItem.count({ where: { key } })) continue
    const repeats = event.seriesId ? ' and when it repeats' : ''
    await raiseAttention(tx, {
      key,
      kind: TIME_OFF,
      subjectId: event.id,
      ownerId: calendar.agentId,
      title: `“${event.title}” does not block showings`,
      cause: `Your calendar marks it as free, so clients can still book you ${describeDays(event, calendar.timeZone)}${repeats}.`,
      link: SETTINGS_LINK,
      actions: [
        { id: 'block', label: 'Block this time' },
        { id: 'dismiss', label: 'Keep it open' },
      ],
    })
  }
}

/** Clears time-off attention items whose event has passed, been deleted or become busy. */
export async function closeSpentHints(tx: Tx, agentId: string): Promise<void> {
  const open = await tx.attentionItem.findMany({
    where: { resolvedAt: null, ownerId: agentId, kind: TIME_OFF },
  })
  for (const { key, subjectId } of open) {
    const event = await tx.calendarEvent.findUnique({ where: { id: subjectId as string } })
    const left =
      event && (await tx.calendarEvent.count({ where: { ...inGroupOf(event), ...freeDays() } }))
    if (!left) await clearAttention(tx, key)
  }
}

/** Saves the choice locally, because the agent may not be allowed to edit the event itself. */
export async function setBlocked(tx: Tx, event: CalendarEvent, blocked: boolean): Promise<void> {
  const group = groupOf(event)
  await tx.$executeRaw`
    update "Calendar"
    set "blockedIds" = array_remove("blockedIds", ${group}) || ${blocked ? [group] : []}::text[]
    where id = ${event.calendarId}`
  await tx.calendarEvent.updateMany({
    where: { ...inGroupOf(event), ...freeDays() },
    data: { blocks: blocked },
  })
  await clearAttention(tx, hintKey(event))
}

export const blockTimeOff: AttentionHandler = async (tx, { subjectId }) => {
  const event = await tx.calendarEvent.findUnique({ where: { id: subjectId as string } })
  if (event) await setBlocked(tx, event, true)
}
