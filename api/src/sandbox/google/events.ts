import type { FastifyInstance, FastifyRequest } from 'fastify'

import { authenticateAccount, parseQuery, requireWritable } from 'src/sandbox/calendars/accounts'
import { cancelEvent, isActiveEvent, saveEvent } from 'src/sandbox/calendars/eventStore'
import {
  type CalendarContext,
  type EventFields,
  getOwnValue,
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'
import { notifyWatchers } from 'src/sandbox/calendars/watches'

import { listEvents } from './listEvents'
import {
  toGoogleEtag,
  toGoogleEventResource,
  EVENTS_PATH,
  googleNotFound,
  requireGoogleCalendar,
} from './resources'
import { SERVICE_ACCOUNT } from './serviceAccount'
import { googleServiceConfig } from './serviceConfig'

type WithEvent = { Body: (Partial<EventFields> & { id?: string }) | undefined }

const EVENT = `${EVENTS_PATH}/:eventId`

export function addGoogleEventRoutes(app: FastifyInstance, context: CalendarContext): void {
  function requested(request: FastifyRequest): [StoredCalendar, StoredEvent] {
    const calendar = requireGoogleCalendar(context.state, request)
    const event = getOwnValue(calendar.events, (request.params as { eventId: string }).eventId)
    if (!event) throw googleNotFound()
    if (![undefined, '*', toGoogleEtag(event)].includes(request.headers['if-match'])) {
      throw new CalendarApiError(412, 'conditionNotMet', 'Precondition Failed')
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
      throw new CalendarApiError(400, 'required', `Missing ${end ? 'start' : 'end'} time.`)
    if (attendees?.some((attendee) => typeof attendee?.email !== 'string')) {
      throw new CalendarApiError(400, 'required', 'Missing attendee email.')
    }
    if (attendees?.length && authenticateAccount(context.state, request) === SERVICE_ACCOUNT) {
      throw new CalendarApiError(
        403,
        'forbiddenForServiceAccounts',
        'Service accounts cannot invite attendees.'
      )
    }
    const event = saveEvent(calendar, id, { ...fields, start, end })
    notifyWatchers(context, googleServiceConfig, calendar)
    return toGoogleEventResource(event, calendar)
  }

  app.get(EVENTS_PATH, async (request) =>
    listEvents(requireGoogleCalendar(context.state, request), parseQuery(request))
  )

  app.post<WithEvent>(EVENTS_PATH, async (request) => {
    const calendar = requireGoogleCalendar(context.state, request)
    const { id = googleServiceConfig.newId(), ...fields } = request.body ?? {}
    if (!/^[0-9a-v]{5,1024}$/.test(id))
      throw new CalendarApiError(400, 'invalid', 'Invalid resource id value.')
    // Google refuses the ID of a deleted event too.
    if (getOwnValue(calendar.events, id))
      throw new CalendarApiError(409, 'duplicate', 'The requested identifier already exists.')
    return save(request, calendar, id, fields)
  })

  app.get(EVENT, async (request) => {
    const [calendar, event] = requested(request)
    return toGoogleEventResource(event, calendar)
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
    if (!isActiveEvent(event))
      throw new CalendarApiError(410, 'deleted', 'Resource has been deleted')
    cancelEvent(calendar, event)
    notifyWatchers(context, googleServiceConfig, calendar)
    return reply.code(204).send()
  })
}
