import { Rejection, type StoredCalendar, type StoredEvent } from 'src/sandbox/calendars/state'
import { isLive, isSeries, isWithin, occurrencesOf, readLog } from 'src/sandbox/calendars/store'

import { calendarResource, eventResource, readBound, tombstone } from './resources'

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

type Wanted = (event: StoredEvent) => boolean

const refuse = (message: string): Rejection => new Rejection(400, 'invalid', message)

function syncPosition(calendar: StoredCalendar, query: URLSearchParams): number {
  if (NOT_WITH_SYNC_TOKEN.some((name) => query.has(name)) || query.get('showDeleted') === 'false') {
    throw refuse('Sync token cannot be used with other request restrictions.')
  }
  const [epoch, position] = String(query.get('syncToken')).split('-').map(Number)
  if (epoch === calendar.epoch && position <= calendar.log.length) return position
  throw new Rejection(
    410,
    'fullSyncRequired',
    'Sync token is no longer valid, a full sync is required.'
  )
}

function filterOf(calendar: StoredCalendar, query: URLSearchParams): Wanted {
  const span = {
    start: readBound(query.get('timeMin'), -Infinity),
    end: readBound(query.get('timeMax'), Infinity),
  }
  if (span.start >= span.end)
    throw new Rejection(400, 'timeRangeEmpty', 'The specified time range is empty.')
  const updatedMin = readBound(query.get('updatedMin'), -Infinity)
  const words = query.get('q')?.toLowerCase()
  const withDeleted =
    query.has('syncToken') || query.has('updatedMin') || query.get('showDeleted') === 'true'
  const expanded = query.get('singleEvents') === 'true'

  return (event) => {
    const { summary, description, location, recurringEventId } = event.fields
    if (expanded ? isSeries(event) : recurringEventId && !event.exception) return false
    if ((!withDeleted && !isLive(event)) || Date.parse(event.updated) < updatedMin) return false
    if (words && ![summary, description, location].join(' ').toLowerCase().includes(words))
      return false
    return (isSeries(event) ? occurrencesOf(calendar, event.id) : [event]).some((one) =>
      isWithin(one, span)
    )
  }
}

function readSorted(
  calendar: StoredCalendar,
  from: number,
  size: number,
  wanted: Wanted
): ReturnType<typeof readLog> {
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
  const start = query.has('syncToken') ? syncPosition(calendar, query) : 0
  const from = Number(query.get('pageToken') ?? start)
  if (!(size >= 1) || !Number.isInteger(from) || from < 0)
    throw refuse('Invalid maxResults or pageToken.')
  const sorted = query.get('orderBy') === 'startTime'
  if (sorted && query.get('singleEvents') !== 'true') {
    throw refuse('The requested ordering is not available for the particular query.')
  }

  const { events, position, more } = (sorted ? readSorted : readLog)(
    calendar,
    from,
    size,
    filterOf(calendar, query)
  )
  return {
    ...calendarResource(calendar),
    kind: 'calendar#events',
    items: events.map((event) =>
      isLive(event) ? eventResource(event, calendar) : tombstone(event)
    ),
    nextPageToken: more ? String(position) : undefined,
    nextSyncToken: more || query.has('orderBy') ? undefined : `${calendar.epoch}-${position}`,
  }
}
