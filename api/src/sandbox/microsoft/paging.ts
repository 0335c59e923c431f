import type { FastifyRequest } from 'fastify'

import type { Span } from 'src/lib/time'
import type { GraphEvent } from 'src/providers/calendar/microsoft/events'
import { parseQuery } from 'src/sandbox/calendars/accounts'
import {
  isActiveEvent,
  isSeries,
  isEventWithin,
  readChangeLog,
} from 'src/sandbox/calendars/eventStore'
import {
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'

import { toGraphEventResource, toMinimalGraphEvent } from './resources'

const parsePageSize = ({ headers }: FastifyRequest): number =>
  Number(/odata\.maxpagesize=(\d+)/.exec(String(headers.prefer))?.[1]) || 10

export function parseTimeWindow(request: FastifyRequest): Span {
  const query = parseQuery(request)
  const [start, end] = ['startDateTime', 'endDateTime'].map((name) =>
    Date.parse(query.get(name) ?? '')
  )
  if (start < end) return { start, end }
  throw new CalendarApiError(
    400,
    'ErrorInvalidParameter',
    'This request needs a startDateTime and an endDateTime.'
  )
}

const buildLink = (origin: string, request: FastifyRequest, query: URLSearchParams): string =>
  `${origin}${request.url.split('?')[0]}?${query}`

export function buildEventPage(
  origin: string,
  request: FastifyRequest,
  calendar: StoredCalendar,
  events: StoredEvent[]
): object {
  const query = parseQuery(request)
  const from = Number(query.get('$skip'))
  const to = from + parsePageSize(request)
  query.set('$skip', String(to))
  return {
    value: events.slice(from, to).map((event) => toGraphEventResource(event, calendar)),
    '@odata.nextLink': to < events.length ? buildLink(origin, request, query) : undefined,
  }
}

interface DeltaState extends Span {
  epoch: number
  position: number
  firstRound: boolean
}

function parseDeltaState(request: FastifyRequest, { epoch, log }: StoredCalendar): DeltaState {
  const query = parseQuery(request)
  const token = query.get('$skiptoken') ?? query.get('$deltatoken')
  if (!token) return { ...parseTimeWindow(request), epoch, position: 0, firstRound: true }
  const [tokenEpoch, position, start, end, firstRound] = token.split('_').map(Number)
  if (tokenEpoch === epoch && position <= log.length)
    return { start, end, epoch, position, firstRound: firstRound === 1 }
  throw new CalendarApiError(410, 'SyncStateNotFound', 'The sync state generation is not found.')
}

/** Reports only the master of a series that lost occurrences, as Graph does. */
function toDeltaItem(
  event: StoredEvent,
  calendar: StoredCalendar,
  state: DeltaState
): GraphEvent | null {
  const master = event.fields.recurringEventId && calendar.events[event.fields.recurringEventId]
  if (isActiveEvent(event) && (isSeries(event) || isEventWithin(event, state))) {
    return master && !event.exception
      ? toMinimalGraphEvent(event)
      : toGraphEventResource(event, calendar)
  }
  if (state.firstRound) return null
  if (!master) return { id: event.id, '@removed': { reason: 'deleted' } }
  return event.exception && isActiveEvent(master) ? toGraphEventResource(master, calendar) : null
}

export function buildDeltaPage(
  origin: string,
  request: FastifyRequest,
  calendar: StoredCalendar
): object {
  const state = parseDeltaState(request, calendar)
  const { events, position, more } = readChangeLog(
    calendar,
    state.position,
    parsePageSize(request),
    () => true
  )
  const token = [
    state.epoch,
    position,
    state.start,
    state.end,
    Number(more && state.firstRound),
  ].join('_')
  const query = new URLSearchParams({ [more ? '$skiptoken' : '$deltatoken']: token })
  return {
    value: events.flatMap((event) => toDeltaItem(event, calendar, state) ?? []),
    [more ? '@odata.nextLink' : '@odata.deltaLink']: buildLink(origin, request, query),
  }
}
