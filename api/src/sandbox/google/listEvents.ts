import {
  isActiveEvent,
  isSeries,
  isEventWithin,
  listOccurrences,
  readChangeLog,
} from 'src/sandbox/calendars/eventStore'
import {
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'

import {
  toGoogleCalendar,
  toGoogleEventResource,
  parseTimeBound,
  toDeletedEvent,
} from './resources'

const NOT_WITH_SYNC_TOKEN = [
  'timeMin',
  'timeMax',
  'updatedMin',
  'orderBy',
  'q',
  'iCalUID',
  'privateExtendedProperty',
  'sharedExtendedProperty',
]

type EventFilter = (event: StoredEvent) => boolean

const invalidRequestError = (message: string): CalendarApiError =>
  new CalendarApiError(400, 'invalid', message)

function parseSyncToken(calendar: StoredCalendar, query: URLSearchParams): number {
  if (NOT_WITH_SYNC_TOKEN.some((name) => query.has(name)) || query.get('showDeleted') === 'false') {
    throw invalidRequestError('Sync token cannot be used with other request restrictions.')
  }
  const [epoch, position] = String(query.get('syncToken')).split('-').map(Number)
  if (epoch === calendar.epoch && position <= calendar.log.length) return position
  throw new CalendarApiError(
    410,
    'fullSyncRequired',
    'Sync token is no longer valid, a full sync is required.'
  )
}

function buildFilter(calendar: StoredCalendar, query: URLSearchParams): EventFilter {
  const span = {
    start: parseTimeBound(query.get('timeMin'), -Infinity),
    end: parseTimeBound(query.get('timeMax'), Infinity),
  }
  if (span.start >= span.end)
    throw new CalendarApiError(400, 'timeRangeEmpty', 'The specified time range is empty.')
  const updatedMin = parseTimeBound(query.get('updatedMin'), -Infinity)
  const words = query.get('q')?.toLowerCase()
  const withDeleted =
    query.has('syncToken') || query.has('updatedMin') || query.get('showDeleted') === 'true'
  const expanded = query.get('singleEvents') === 'true'

  return (event) => {
    const { summary, description, location, recurringEventId } = event.fields
    if (expanded ? isSeries(event) : recurringEventId && !event.exception) return false
    if ((!withDeleted && !isActiveEvent(event)) || Date.parse(event.updated) < updatedMin)
      return false
    if (words && ![summary, description, location].join(' ').toLowerCase().includes(words))
      return false
    return (isSeries(event) ? listOccurrences(calendar, event.id) : [event]).some((one) =>
      isEventWithin(one, span)
    )
  }
}

function readSorted(
  calendar: StoredCalendar,
  from: number,
  size: number,
  wanted: EventFilter
): ReturnType<typeof readChangeLog> {
  const all = Object.values(calendar.events)
    .filter(wanted)
    .sort((a, b) => a.start - b.start)
  return {
    events: all.slice(from, from + size),
    position: from + size,
    more: from + size < all.length,
  }
}

export function listEvents(calendar: StoredCalendar, query: URLSearchParams): object {
  const size = Math.min(Number(query.get('maxResults') ?? 250), 2500)
  const start = query.has('syncToken') ? parseSyncToken(calendar, query) : 0
  const from = Number(query.get('pageToken') ?? start)
  if (!(size >= 1) || !Number.isInteger(from) || from < 0)
    throw invalidRequestError('Invalid maxResults or pageToken.')
  const sorted = query.get('orderBy') === 'startTime'
  if (sorted && query.get('singleEvents') !== 'true') {
    throw invalidRequestError('The requested ordering is not available for the particular query.')
  }

  const { events, position, more } = (sorted ? readSorted : readChangeLog)(
    calendar,
    from,
    size,
    buildFilter(calendar, query)
  )
  return {
    ...toGoogleCalendar(calendar),
    kind: 'calendar#events',
    items: events.map((event) =>
      isActiveEvent(event) ? toGoogleEventResource(event, calendar) : toDeletedEvent(event)
    ),
    nextPageToken: more ? String(position) : undefined,
    nextSyncToken: more || query.has('orderBy') ? undefined : `${calendar.epoch}-${position}`,
  }
}
