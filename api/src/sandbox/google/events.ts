import type { FastifyInstance, FastifyRequest } from 'fastify'

import { caller, queryOf, requireWritable } from 'src/sandbox/calendars/accounts'
import {
  type CalendarContext,
  type EventFields,
  lookUp,
  Rejection,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'
import { cancelEvent, isLive, saveEvent } from 'src/sandbox/calendars/store'
import { announceChange } from 'src/sandbox/calendars/watches'

import { googleDialect } from './dialect'
import { listEvents } from './listing'
import { etagOf, eventResource, EVENTS, notFound, requestedCalendar } from './resources'
import { SERVICE_ACCOUNT } from './serviceAccount'

type WithEvent = { Body: (Partial<EventFields> & { id?: string }) | undefined }

const EVENT = `${EVENTS}/:eventId`

export function eventRoutes(app: FastifyInstance, context: CalendarContext): void {
  function requested(request: FastifyRequest): [StoredCalendar, StoredEvent] {
    const calendar = requestedCalendar(context.state, request)
    const event = lookUp(calendar.events, (request.params as { eventId: string }).eventId)
    if (!event) throw notFound()
    if (![undefined, '*', etagOf(event)].includes(request.headers['if-match'])) {
      throw new Rejection(412, 'conditionNotMet', 'Precondition Failed')
    }
    return [calendar, event]
  }

  function save(
    request: FastifyRequest,
    calendar: StoredCalendar,
    id: string,
    fields: Partial<EventFields>
  ): object {
    requireWritable(calendar)
    const { start, end, attendees } = fields
    if (!start || !end)
      throw new Rejection(400, 'required', `Missing ${end ? 'start' : 'end'} time.`)
    if (attendees?.some((attendee) => typeof attendee?.email !== 'string')) {
      throw new Rejection(400, 'required', 'Missing attendee email.')
    }
    if (attendees?.length && caller(context.state, request) === SERVICE_ACCOUNT) {
      throw new Rejection(
        403,
        'forbiddenForServiceAccounts',
        'Service accounts cannot invite attendees.'
      )
    }
    const event = saveEvent(calendar, id, { ...fields, start, end })
    announceChange(context, googleDialect, calendar)
    return eventResource(event, calendar)
  }

  app.get(EVENTS, async (request) =>
    listEvents(requestedCalendar(context.state, request), queryOf(request))
  )

  app.post<WithEvent>(EVENTS, async (request) => {
    const calendar = requestedCalendar(context.state, request)
    const { id = googleDialect.newId(), ...fields } = request.body ?? {}
    if (!/^[0-9a-v]{5,1024}$/.test(id))
      throw new Rejection(400, 'invalid', 'Invalid resource id value.')
    // Google refuses the ID of a deleted event too.
    if (lookUp(calendar.events, id))
      throw new Rejection(409, 'duplicate', 'The requested identifier already exists.')
    return save(request, calendar, id, fields)
  })

  app.get(EVENT, async (request) => {
    const [calendar, event] = requested(request)
    return eventResource(event, calendar)
  })

  app.patch<WithEvent>(EVENT, async (request) => {
    const [calendar, { id, fields }] = requested(request)
    const { body } = request
    const times = {
      start: { ...fields.start, ...body?.start },
      end: { ...(fields.end ?? fields.start), ...body?.end },
    }
    return save(request, calendar, id, { ...fields, ...body, ...times })
  })

  app.put<WithEvent>(EVENT, async (request) => {
    const [calendar, { id, fields }] = requested(request)
    const { recurringEventId, originalStartTime } = fields
    return save(request, calendar, id, { ...request.body, recurringEventId, originalStartTime })
  })

  app.delete(EVENT, async (request, reply) => {
    const [calendar, event] = requested(request)
    requireWritable(calendar)
    if (!isLive(event)) throw new Rejection(410, 'deleted', 'Resource has been deleted')
    cancelEvent(calendar, event)
    announceChange(context, googleDialect, calendar)
    return reply.code(204).send()
  })
}
