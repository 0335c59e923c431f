import type { FastifyRequest } from 'fastify'

import type { GraphEvent, GraphTime } from 'src/providers/calendar/microsoft/events'
import { authenticateAccount } from 'src/sandbox/calendars/accounts'
import { isSeries, getOwnerResponse } from 'src/sandbox/calendars/eventStore'
import {
  type CalendarState,
  type EventFields,
  type EventTime,
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'

export const ME_PATH = '/v1.0/me'
export const CALENDAR_PATH = `${ME_PATH}/calendars/:calendarId`

export const microsoftNotFound = (): CalendarApiError =>
  new CalendarApiError(404, 'ErrorItemNotFound', 'The specified object was not found in the store.')

export function listOwnCalendars(state: CalendarState, request: FastifyRequest): StoredCalendar[] {
  const account = authenticateAccount(state, request)
  return Object.values(state.calendars).filter(({ owner }) => owner === account)
}

export function requireMicrosoftCalendar(
  state: CalendarState,
  request: FastifyRequest
): StoredCalendar {
  const { calendarId } = request.params as { calendarId: string }
  const calendar = listOwnCalendars(state, request).find(({ id }) => id === calendarId)
  if (!calendar) throw microsoftNotFound()
  return calendar
}

export const toMicrosoftEtag = ({ version }: StoredEvent): string => `W/"${version}"`

const RESPONSES: Record<string, string> = {
  accepted: 'accepted',
  tentative: 'tentativelyAccepted',
  declined: 'declined',
}

const toGraphTime = (time: EventTime, moment: number): GraphTime => ({
  dateTime: time.date
    ? `${time.date}T00:00:00.0000000`
    : new Date(moment).toISOString().replace('Z', '0000'),
  timeZone: 'UTC',
})

function getEventType(event: StoredEvent): GraphEvent['type'] {
  if (isSeries(event)) return 'seriesMaster'
  if (!event.fields.recurringEventId) return 'singleInstance'
  return event.exception ? 'exception' : 'occurrence'
}

/** Returns the few fields that a delta query gives for an occurrence. */
export function toMinimalGraphEvent(event: StoredEvent): GraphEvent {
  const { start, end, recurringEventId } = event.fields
  return {
    id: event.id,
    '@odata.etag': toMicrosoftEtag(event),
    type: getEventType(event),
    seriesMasterId: recurringEventId ?? null,
    start: toGraphTime(start, event.start),
    end: end && toGraphTime(end, event.end),
  }
}

export function toGraphEventResource(event: StoredEvent, calendar: StoredCalendar): GraphEvent {
  const { fields } = event
  const organizer = fields.organizer?.email ?? calendar.owner
  const isOrganizer = organizer === calendar.owner
  const response = isOrganizer ? 'organizer' : RESPONSES[getOwnerResponse(event, calendar) ?? '']
  const busy = fields.status === 'tentative' ? 'tentative' : 'busy'
  return {
    ...toMinimalGraphEvent(event),
    transactionId: event.graph?.transactionId ?? null,
    iCalUId: event.id,
    subject: fields.summary ?? null,
    body: { contentType: 'text', content: fields.description ?? '' },
    location: { displayName: fields.location ?? '' },
    isAllDay: Boolean(fields.start.date),
    isCancelled: false,
    isOrganizer,
    showAs: fields.transparency === 'transparent' ? 'free' : busy,
    responseStatus: { response: response ?? 'notResponded' },
    organizer: { emailAddress: { address: organizer } },
    attendees: (fields.attendees ?? [])
      .filter(({ email }) => email !== organizer)
      .map(({ email, displayName, resource, responseStatus }) => ({
        emailAddress: { address: email, name: displayName },
        type: resource ? 'resource' : 'required',
        status: { response: RESPONSES[responseStatus ?? ''] ?? 'none' },
      })),
  }
}

function toStoredTime({ dateTime, timeZone }: GraphTime, allDay: boolean): EventTime {
  if (!dateTime || !timeZone)
    throw new CalendarApiError(400, 'ErrorInvalidRequest', 'A time needs dateTime and timeZone.')
  return allDay ? { date: dateTime.slice(0, 10) } : { dateTime, timeZone }
}

/** Merges a request's fields into an event's earlier ones. */
export function applyGraphRequest(
  body: Partial<GraphEvent>,
  earlier: Partial<EventFields> = {}
): EventFields {
  const allDay = body.isAllDay ?? Boolean(earlier.start?.date)
  const start = body.start ? toStoredTime(body.start, allDay) : earlier.start
  if (!start) throw new CalendarApiError(400, 'ErrorInvalidRequest', 'An event needs a start.')
  return {
    ...earlier,
    start,
    end: body.end ? toStoredTime(body.end, allDay) : earlier.end,
    summary: body.subject ?? earlier.summary,
    description: body.body?.content ?? earlier.description,
    location: body.location?.displayName ?? earlier.location,
    ...(body.showAs && { transparency: body.showAs === 'free' ? 'transparent' : 'opaque' }),
    attendees:
      body.attendees?.map(({ emailAddress, type }) => ({
        email: emailAddress?.address ?? '',
        displayName: emailAddress?.name,
        resource: type === 'resource',
      })) ?? earlier.attendees,
  }
}
