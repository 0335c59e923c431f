import { DateTime } from 'luxon'

import { overlaps, type Span } from 'src/lib/time'

import { occurrenceStarts } from './recurrence'
import {
  type EventFields,
  type EventTime,
  lookUp,
  Rejection,
  type StoredCalendar,
  type StoredEvent,
} from './state'

function momentOf(time: EventTime, calendar: StoredCalendar): DateTime {
  const { date, dateTime, timeZone } = time
  if (dateTime && !timeZone && !/(Z|[+-]\d\d:\d\d)$/.test(dateTime)) {
    throw new Rejection(400, 'required', 'Missing time zone definition.')
  }
  const zone = (dateTime && timeZone) || calendar.timeZone
  const moment = DateTime.fromISO(String(dateTime ?? date), { zone })
  if (!moment.isValid || (date && dateTime))
    throw new Rejection(400, 'invalid', 'Invalid start or end time.')
  return moment.startOf('second')
}

const timeLike = ({ date, timeZone }: EventTime, moment: DateTime): EventTime =>
  date
    ? { date: moment.toISODate() }
    : {
        dateTime: moment.toISO({ suppressMilliseconds: true }),
        timeZone: timeZone ?? moment.zoneName,
      }

function record(calendar: StoredCalendar, id: string, fields: EventFields): StoredEvent {
  const start = momentOf(fields.start, calendar)
  const end = fields.end ? momentOf(fields.end, calendar) : start
  if (end < start) throw new Rejection(400, 'timeRangeEmpty', 'The specified time range is empty.')
  const now = new Date().toISOString()
  const times = {
    start: timeLike(fields.start, start),
    end: fields.end && timeLike(fields.end, end),
  }
  return (calendar.events[id] = {
    created: now,
    ...lookUp(calendar.events, id),
    id,
    version: calendar.log.push(id),
    start: +start,
    end: +end,
    updated: now,
    fields: { status: 'confirmed', ...fields, ...times },
  })
}

export const isLive = ({ fields }: StoredEvent): boolean => fields.status !== 'cancelled'
export const isSeries = ({ fields }: StoredEvent): boolean => Boolean(fields.recurrence?.length)

/** An event with no duration is within a span that contains its start. */
export const isWithin = ({ start, end }: StoredEvent, span: Span): boolean =>
  overlaps({ start, end: Math.max(end, start + 1) }, span)

export const occurrencesOf = (calendar: StoredCalendar, id: string): StoredEvent[] =>
  Object.values(calendar.events).filter(({ fields }) => fields.recurringEventId === id)

function expand(
  calendar: StoredCalendar,
  id: string,
  series: EventFields
): Map<string, EventFields> {
  const { recurrence, ...fields } = series
  if (!recurrence?.length || fields.status === 'cancelled') return new Map()
  const first = momentOf(fields.start, calendar)
  const length = momentOf(fields.end ?? fields.start, calendar).diff(
    first,
    fields.start.date ? 'days' : 'seconds'
  )
  return new Map(
    occurrenceStarts(recurrence, first).map((moment) => {
      const stamp = fields.start.date
        ? moment.toFormat('yyyyMMdd')
        : moment.toUTC().toFormat("yyyyMMdd'T'HHmmss'Z'")
      const [start, end] = [moment, moment.plus(length)].map((at) => timeLike(fields.start, at))
      return [
        `${id}_${stamp}`,
        { ...fields, start, end, recurringEventId: id, originalStartTime: start },
      ]
    })
  )
}

/** Adds or replaces an event. A series keeps the exceptions whose occurrence is still part of it. */
export function saveEvent(calendar: StoredCalendar, id: string, fields: EventFields): StoredEvent {
  const earlier = lookUp(calendar.events, id)
  const occurrences = expand(calendar, id, fields)
  const event = record(calendar, id, fields)
  if (fields.recurringEventId) event.exception = true

  for (const old of earlier && isSeries(earlier) ? occurrencesOf(calendar, id) : []) {
    if (occurrences.has(old.id) || !isLive(old)) continue
    record(calendar, old.id, { ...old.fields, status: 'cancelled' }).exception = false
  }
  for (const [occurrenceId, occurrence] of occurrences) {
    if (!lookUp(calendar.events, occurrenceId)?.exception)
      record(calendar, occurrenceId, occurrence)
  }
  return event
}

export const cancelEvent = (calendar: StoredCalendar, { id, fields }: StoredEvent): StoredEvent =>
  saveEvent(calendar, id, { ...fields, status: 'cancelled' })

/** Lists single events and occurrences, in order. */
export const eventsWithin = (calendar: StoredCalendar, span: Span): StoredEvent[] =>
  Object.values(calendar.events)
    .filter((event) => isLive(event) && !isSeries(event) && isWithin(event, span))
    .sort((a, b) => a.start - b.start)

/** Reads from a position in the log, so that a page costs the same in any size of calendar. */
export function readLog(
  calendar: StoredCalendar,
  from: number,
  size: number,
  wanted: (event: StoredEvent) => boolean
): { events: StoredEvent[]; position: number; more: boolean } {
  const events: StoredEvent[] = []
  let position = from
  while (position < calendar.log.length && events.length < size) {
    const event = calendar.events[calendar.log[position++]]
    if (event.version === position && wanted(event)) events.push(event)
  }
  return { events, position, more: position < calendar.log.length }
}

export const ownResponse = (
  { fields }: StoredEvent,
  { owner }: StoredCalendar
): string | undefined =>
  fields.attendees?.find(({ email }) => email.toLowerCase() === owner)?.responseStatus
