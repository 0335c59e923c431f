import type { FastifyRequest } from 'fastify'

import type { Span } from 'src/lib/time'
import type { GraphEvent } from 'src/providers/calendar/microsoft/events'
import { queryOf } from 'src/sandbox/calendars/accounts'
import { Rejection, type StoredCalendar, type StoredEvent } from 'src/sandbox/calendars/state'
import { isLive, isSeries, isWithin, readLog } from 'src/sandbox/calendars/store'

import { eventResource, outline } from './resources'

const pageSizeOf = ({ headers }: FastifyRequest): number =>
  Number(/odata\.maxpagesize=(\d+)/.exec(String(headers.prefer))?.[1]) || 10

export function windowOf(request: FastifyRequest): Span {
  const query = queryOf(request)
  const [start, end] = ['startDateTime', 'endDateTime'].map((name) =>
    Date.parse(query.get(name) ?? '')
  )
  if (start < end) return { start, end }
  throw new Rejection(
    400,
    'ErrorInvalidParameter',
    'This request needs a startDateTime and an endDateTime.'
  )
}

const linkTo = (origin: string, request: FastifyRequest, query: URLSearchParams): string =>
  `${origin}${request.url.split('?')[0]}?${query}`

export function pageOf(
  origin: string,
  request: FastifyRequest,
  calendar: StoredCalendar,
  events: StoredEvent[]
): object {
  const query = queryOf(request)
  const from = Number(query.get('$skip'))
  const to = from + pageSizeOf(request)
  query.set('$skip', String(to))
  return {
    value: events.slice(from, to).map((event) => eventResource(event, calendar)),
    '@odata.nextLink': to < events.length ? linkTo(origin, request, query) : undefined,
  }
}

interface DeltaState extends Span {
  epoch: number
  position: number
  firstRound: boolean
}

function deltaStateOf(request: FastifyRequest, { epoch, log }: StoredCalendar): DeltaState {
  const query = queryOf(request)
  const token = query.get('$skiptoken') ?? query.get('$deltatoken')
  if (!token) return { ...windowOf(request), epoch, position: 0, firstRound: true }
  const [tokenEpoch, position, start, end, firstRound] = token.split('_').map(Number)
  if (tokenEpoch === epoch && position <= log.length)
    return { start, end, epoch, position, firstRound: firstRound === 1 }
  throw new Rejection(410, 'SyncStateNotFound', 'The sync state generation is not found.')
}

/** Reports only the master of a series that lost occurrences, as Graph does. */
function deltaItem(
  event: StoredEvent,
  calendar: StoredCalendar,
  state: DeltaState
): GraphEvent | null {
  const master = event.fields.recurringEventId && calendar.events[event.fields.recurringEventId]
  if (isLive(event) && (isSeries(event) || isWithin(event, state))) {
    return master && !event.exception ? outline(event) : eventResource(event, calendar)
  }
  if (state.firstRound) return null
  if (!master) return { id: event.id, '@removed': { reason: 'deleted' } }
  return event.exception && isLive(master) ? eventResource(master, calendar) : null
}

export function deltaPage(
  origin: string,
  request: FastifyRequest,
  calendar: StoredCalendar
): object {
  const state = deltaStateOf(request, calendar)
  const { events, position, more } = readLog(
    calendar,
    state.position,
    pageSizeOf(request),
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
    value: events.flatMap((event) => deltaItem(event, calendar, state) ?? []),
    [more ? '@odata.nextLink' : '@odata.deltaLink']: linkTo(origin, request, query),
  }
}
