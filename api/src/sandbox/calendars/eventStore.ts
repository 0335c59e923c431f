import { DateTime } from 'luxon'

import { overlaps, type Span } from 'src/lib/time'

import { listOccurrenceStarts } from './recurrence'
import {
  type EventFields,
  type EventTime,
  getOwnValue,
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from './state'

function parseEventTime(time: EventTime, calendar: StoredCalendar): DateTime {
  const { date, dateTime, timeZone } = time
  if (dateTime && !timeZone && !/(Z|[+-]\d\d:\d\d)$/.test(dateTime)) {
    throw new CalendarApiError(400, 'required', 'Missing time zone definition.')
  }
  const zone = (dateTime && timeZone) || calendar.timeZone
  const moment = DateTime.fromISO(String(dateTime ?? date), { zone })
  if (!moment.isValid || (date && dateTime))
    throw new CalendarApiError(400, 'invalid', 'Invalid start or end time.')
  return moment.startOf('second')
}

const formatTimeLike = ({ date, timeZone }: EventTime, moment: DateTime): EventTime =>
  date
    ? { date: moment.toISODate() }
    : {
        dateTime: moment.toISO({ suppressMilliseconds: true }),
        timeZone: timeZone ?? moment.zoneName,
      }

function writeEvent(calendar: StoredCalendar, id: string, fields: EventFields): StoredEvent {
  const start = parseEventTime(fields.start, calendar)
  const end = fields.end ? parseEventTime(fields.end, calendar) : start
  if (end < start)
    throw new CalendarApiError(400, 'timeRangeEmpty', 'The specified time range is empty.')
  const now = new Date().toISOString()
  const times = {
    start: formatTimeLike(fields.start, start),
    end: fields.end && formatTimeLike(fields.end, end),
  }
  return (calendar.events[id] = {
    created: now,
    ...getOwnValue(calendar.events, id),
    id,
    version: calendar.log.push(id),
    start: +start,
    end: +end,
    updated: now,
    fields: { status: 'confirmed', ...fields, ...times },
  })
}

export const isActiveEvent = ({ fields }: StoredEvent): boolean => fields.status !== 'cancelled'
export const isSeries = ({ fields }: StoredEvent): boolean => Boolean(fields.recurrence?.length)

/** An event with no duration is within a span that contains its start. */
export const isEventWithin = ({ start, end }: StoredEvent, span: Span): boolean =>
  overlaps({ start, end: Math.max(end, start + 1) }, span)

export const listOccurrences = (calendar: StoredCalendar, id: string): StoredEvent[] =>
  Object.values(calendar.events).filter(({ fields }) => fields.recurringEventId === id)

function expandSeries(
  calendar: StoredCalendar,
  id: string,
  series: EventFields
): Map<string, EventFields> {
  const { recurrence, ...fields } = series
  if (!recurrence?.length || fields.status === 'cancelled') return new Map()
  const first = parseEventTime(fields.start, calendar)
  const length = parseEventTime(fields.end ?? fields.start, calendar).diff(
    first,
    fields.start.date ? 'days' : 'seconds'
  )
  return new Map(
    listOccurrenceStarts(recurrence, first).map((moment) => {
      const stamp = fields.start.date
        ? moment.toFormat('yyyyMMdd')
        : moment.toUTC().toFormat("yyyyMMdd'T'HHmmss'Z'")
      const [start, end] = [moment, moment.plus(length)].map((at) =>
        formatTimeLike(fields.start, at)
      )
      return [
        `${id}_${stamp}`,
        { ...fields, start, end, recurringEventId: id, originalStartTime: start },
      ]
    })
  )
}

/** Adds or replaces an event. A series keeps the exceptions whose occurrence is still part of it. */
export function saveEvent(calendar: StoredCalendar, id: string, fields: EventFields): StoredEvent {
  const earlier = getOwnValue(calendar.events, id)
  const occurrences = expandSeries(calendar, id, fields)
  const event = writeEvent(calendar, id, fields)
  if (fields.recurringEventId) event.exception = true

  for (const old of earlier && isSeries(earlier) ? listOccurrences(calendar, id) : []) {
    if (occurrences.has(old.id) || !isActiveEvent(old)) continue
    writeEvent(calendar, old.id, { ...old.fields, status: 'cancelled' }).exception = false
  }
  for (const [occurrenceId, occurrence] of occurrences) {
    if (!getOwnValue(calendar.events, occurrenceId)?.exception)
      writeEvent(calendar, occurrenceId, occurrence)
  }
  return event
}

export const cancelEvent = (calendar: StoredCalendar, { id, fields }: StoredEvent): StoredEvent =>
  saveEvent(calendar, id, { ...fields, status: 'cancelled' })

/** Lists single events and occurrences, in order. */
export const listEventsWithin = (calendar: StoredCalendar, span: Span): StoredEvent[] =>
  Object.values(calendar.events)
    .filter((event) => isActiveEvent(event) && !isSeries(event) && isEventWithin(event, span))
    .sort((a, b) => a.start - b.start)

/** Reads from a position in the log, so that a page costs the same in any size of calendar. */
export function readChangeLog(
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

export const getOwnerResponse = (
  { fields }: StoredEvent,
  { owner }: StoredCalendar
): string | undefined =>
  fields.attendees?.find(({ email }) => email.toLowerCase() === owner)?.responseStatus
