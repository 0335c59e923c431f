import type { FastifyInstance, FastifyRequest } from 'fastify'

import { sha256 } from 'src/lib/crypto'
import type { GraphEvent } from 'src/providers/calendar/microsoft/events'
import { parseQuery, requireWritable } from 'src/sandbox/calendars/accounts'
import {
  cancelEvent,
  listEventsWithin,
  isActiveEvent,
  saveEvent,
} from 'src/sandbox/calendars/eventStore'
import {
  type CalendarContext,
  getOwnValue,
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'
import { notifyWatchers } from 'src/sandbox/calendars/watches'

import { buildDeltaPage, buildEventPage, parseTimeWindow } from './paging'
import {
  applyGraphRequest,
  CALENDAR_PATH,
  toMicrosoftEtag,
  toGraphEventResource,
  ME_PATH,
  microsoftNotFound,
  listOwnCalendars,
  requireMicrosoftCalendar,
} from './resources'
import { microsoftServiceConfig } from './serviceConfig'

type WithEvent = {
  Body: Partial<GraphEvent> & { singleValueExtendedProperties?: { id: string; value: string }[] }
}

const EVENT = `${ME_PATH}/events/:eventId`
const PROPERTY_FILTER =
  /^singleValueExtendedProperties\/Any\(ep: ep\/id eq '(.+)' and ep\/value eq '(.*)'\)$/

function filterEvents(calendar: StoredCalendar, filter: string | null): StoredEvent[] {
  const events = Object.values(calendar.events).filter(
    (event) => isActiveEvent(event) && !event.fields.recurringEventId
  )
  if (!filter) return events
  const [, id, value] = PROPERTY_FILTER.exec(filter) ?? []
  if (!id)
    throw new CalendarApiError(
      400,
      'ErrorInvalidProperty',
      'The property does not support filtering.'
    )
  return events.filter(({ graph }) =>
    graph?.properties.some((property) => property.id === id && property.value === value)
  )
}

function createEvent(calendar: StoredCalendar, body: WithEvent['Body']): StoredEvent {
  requireWritable(calendar)
  const { transactionId, singleValueExtendedProperties: properties = [] } = body
  const request = sha256(JSON.stringify(body))
  const first =
    transactionId &&
    Object.values(calendar.events).find(({ graph }) => graph?.transactionId === transactionId)
  if (first && first.graph?.request === request && isActiveEvent(first)) return first
  if (first)
    throw new CalendarApiError(
      400,
      'ErrorDuplicateTransactionId',
      'This transactionId was already used.'
    )
  const event = saveEvent(calendar, microsoftServiceConfig.newId(), applyGraphRequest(body))
  event.graph = { transactionId: transactionId ?? undefined, request, properties }
  return event
}

export function addMicrosoftEventRoutes(app: FastifyInstance, context: CalendarContext): void {
  function requested(request: FastifyRequest): [StoredCalendar, StoredEvent] {
    const { eventId } = request.params as { eventId: string }
    const calendar = listOwnCalendars(context.state, request).find(({ events }) =>
      getOwnValue(events, eventId)
    )
    const event = calendar?.events[eventId]
    if (!calendar || !event || !isActiveEvent(event)) throw microsoftNotFound()
    if (request.method !== 'GET') requireWritable(calendar)
    if (![undefined, '*', toMicrosoftEtag(event)].includes(request.headers['if-match'])) {
      throw new CalendarApiError(
        412,
        'ErrorIrresolvableConflict',
        'The change key does not match the current one.'
      )
    }
    return [calendar, event]
  }

  function changed(calendar: StoredCalendar, event: StoredEvent): GraphEvent {
    notifyWatchers(context, microsoftServiceConfig, calendar)
    return toGraphEventResource(event, calendar)
  }

  app.get(`${CALENDAR_PATH}/calendarView`, async (request) => {
    const calendar = requireMicrosoftCalendar(context.state, request)
    return buildEventPage(
      context.url,
      request,
      calendar,
      listEventsWithin(calendar, parseTimeWindow(request))
    )
  })

  app.get(`${CALENDAR_PATH}/calendarView/delta`, async (request) =>
    buildDeltaPage(context.url, request, requireMicrosoftCalendar(context.state, request))
  )

  app.get(`${CALENDAR_PATH}/events`, async (request) => {
    const calendar = requireMicrosoftCalendar(context.state, request)
    return buildEventPage(
      context.url,
      request,
      calendar,
      filterEvents(calendar, parseQuery(request).get('$filter'))
    )
  })

  app.post<WithEvent>(`${CALENDAR_PATH}/events`, async (request, reply) => {
    const calendar = requireMicrosoftCalendar(context.state, request)
    return reply.code(201).send(changed(calendar, createEvent(calendar, request.body)))
  })

  app.get(EVENT, async (request) => {
    const [calendar, event] = requested(request)
    return toGraphEventResource(event, calendar)
  })

  app.get(`${EVENT}/instances`, async (request) => {
    const [calendar, { id }] = requested(request)
    const events = listEventsWithin(calendar, parseTimeWindow(request)).filter(
      ({ fields }) => fields.recurringEventId === id
    )
    return buildEventPage(context.url, request, calendar, events)
  })

  app.patch<WithEvent>(EVENT, async (request) => {
    const [calendar, { id, fields }] = requested(request)
    return changed(calendar, saveEvent(calendar, id, applyGraphRequest(request.body, fields)))
  })

  app.delete(EVENT, async (request, reply) => {
    const [calendar, event] = requested(request)
    changed(calendar, cancelEvent(calendar, event))
    return reply.code(204).send()
  })
}
