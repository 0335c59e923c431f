import type { FastifyInstance, FastifyRequest } from 'fastify'

import { sha256 } from 'src/lib/crypto'
import type { GraphEvent } from 'src/providers/calendar/microsoft/events'
import { queryOf, requireWritable } from 'src/sandbox/calendars/accounts'
import {
  type CalendarContext,
  lookUp,
  Rejection,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'
import { cancelEvent, eventsWithin, isLive, saveEvent } from 'src/sandbox/calendars/store'
import { announceChange } from 'src/sandbox/calendars/watches'

import { microsoftDialect } from './dialect'
import {
  applyRequest,
  CALENDAR,
  etagOf,
  eventResource,
  ME,
  notFound,
  ownCalendars,
  requestedCalendar,
} from './resources'
import { deltaPage, pageOf, windowOf } from './views'

type WithEvent = {
  Body: Partial<GraphEvent> & { singleValueExtendedProperties?: { id: string; value: string }[] }
}

const EVENT = `${ME}/events/:eventId`
const PROPERTY_FILTER =
  /^singleValueExtendedProperties\/Any\(ep: ep\/id eq '(.+)' and ep\/value eq '(.*)'\)$/

function matching(calendar: StoredCalendar, filter: string | null): StoredEvent[] {
  const events = Object.values(calendar.events).filter(
    (event) => isLive(event) && !event.fields.recurringEventId
  )
  if (!filter) return events
  const [, id, value] = PROPERTY_FILTER.exec(filter) ?? []
  if (!id)
    throw new Rejection(400, 'ErrorInvalidProperty', 'The property does not support filtering.')
  return events.filter(({ graph }) =>
    graph?.properties.some((property) => property.id === id && property.value === value)
  )
}

function create(calendar: StoredCalendar, body: WithEvent['Body']): StoredEvent {
  requireWritable(calendar)
  const { transactionId, singleValueExtendedProperties: properties = [] } = body
  const request = sha256(JSON.stringify(body))
  const first =
    transactionId &&
    Object.values(calendar.events).find(({ graph }) => graph?.transactionId === transactionId)
  if (first && first.graph?.request === request && isLive(first)) return first
  if (first)
    throw new Rejection(400, 'ErrorDuplicateTransactionId', 'This transactionId was already used.')
  const event = saveEvent(calendar, microsoftDialect.newId(), applyRequest(body))
  event.graph = { transactionId: transactionId ?? undefined, request, properties }
  return event
}

export function eventRoutes(app: FastifyInstance, context: CalendarContext): void {
  function requested(request: FastifyRequest): [StoredCalendar, StoredEvent] {
    const { eventId } = request.params as { eventId: string }
    const calendar = ownCalendars(context.state, request).find(({ events }) =>
      lookUp(events, eventId)
    )
    const event = calendar?.events[eventId]
    if (!calendar || !event || !isLive(event)) throw notFound()
    if (request.method !== 'GET') requireWritable(calendar)
    if (![undefined, '*', etagOf(event)].includes(request.headers['if-match'])) {
      throw new Rejection(
        412,
        'ErrorIrresolvableConflict',
        'The change key does not match the current one.'
      )
    }
    return [calendar, event]
  }

  function changed(calendar: StoredCalendar, event: StoredEvent): GraphEvent {
    announceChange(context, microsoftDialect, calendar)
    return eventResource(event, calendar)
  }

  app.get(`${CALENDAR}/calendarView`, async (request) => {
    const calendar = requestedCalendar(context.state, request)
    return pageOf(context.url, request, calendar, eventsWithin(calendar, windowOf(request)))
  })

  app.get(`${CALENDAR}/calendarView/delta`, async (request) =>
    deltaPage(context.url, request, requestedCalendar(context.state, request))
  )

  app.get(`${CALENDAR}/events`, async (request) => {
    const calendar = requestedCalendar(context.state, request)
    return pageOf(
      context.url,
      request,
      calendar,
      matching(calendar, queryOf(request).get('$filter'))
    )
  })

  app.post<WithEvent>(`${CALENDAR}/events`, async (request, reply) => {
    const calendar = requestedCalendar(context.state, request)
    return reply.code(201).send(changed(calendar, create(calendar, request.body)))
  })

  app.get(EVENT, async (request) => {
    const [calendar, event] = requested(request)
    return eventResource(event, calendar)
  })

  app.get(`${EVENT}/instances`, async (request) => {
    const [calendar, { id }] = requested(request)
    const events = eventsWithin(calendar, windowOf(request)).filter(
      ({ fields }) => fields.recurringEventId === id
    )
    return pageOf(context.url, request, calendar, events)
  })

  app.patch<WithEvent>(EVENT, async (request) => {
    const [calendar, { id, fields }] = requested(request)
    return changed(calendar, saveEvent(calendar, id, applyRequest(request.body, fields)))
  })

  app.delete(EVENT, async (request, reply) => {
    const [calendar, event] = requested(request)
    changed(calendar, cancelEvent(calendar, event))
    return reply.code(204).send()
  })
}
