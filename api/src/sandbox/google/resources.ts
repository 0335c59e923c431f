import type { FastifyRequest } from 'fastify'

import { authenticateAccount } from 'src/sandbox/calendars/accounts'
import {
  type CalendarState,
  getOwnValue,
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from 'src/sandbox/calendars/state'

import { SERVICE_ACCOUNT } from './serviceAccount'

export const API_PATH = '/calendar/v3'
export const EVENTS_PATH = `${API_PATH}/calendars/:calendarId/events`

export const googleNotFound = (): CalendarApiError =>
  new CalendarApiError(404, 'notFound', 'Not Found')

export function findVisibleCalendar(
  state: CalendarState,
  account: string,
  id: string
): StoredCalendar | null {
  const calendar = getOwnValue(state.calendars, id === 'primary' ? account : id.toLowerCase())
  const shared = account === SERVICE_ACCOUNT && calendar?.sharedWithServiceAccount
  return calendar && (calendar.owner === account || shared) ? calendar : null
}

/** Returns the calendar in the request's path. */
export function requireGoogleCalendar(
  state: CalendarState,
  request: FastifyRequest
): StoredCalendar {
  const { calendarId } = request.params as { calendarId: string }
  const calendar = findVisibleCalendar(state, authenticateAccount(state, request), calendarId)
  if (!calendar) throw googleNotFound()
  return calendar
}

export const toGoogleEtag = ({ version }: StoredEvent): string => `"${version}"`

export const toGoogleCalendar = ({
  id,
  name,
  timeZone,
  readOnly,
  owner,
}: StoredCalendar): object => ({
  id,
  summary: name,
  timeZone,
  accessRole: readOnly ? 'reader' : 'owner',
  primary: id === owner || undefined,
})

export function toGoogleEventResource(event: StoredEvent, { owner }: StoredCalendar): object {
  const { id, fields, created, updated } = event
  const organizer = fields.organizer?.email ?? owner
  return {
    iCalUID: `${fields.recurringEventId ?? id}@google.com`,
    eventType: 'default',
    ...fields,
    ...(!fields.end && { end: fields.start, endTimeUnspecified: true }),
    kind: 'calendar#event',
    id,
    etag: toGoogleEtag(event),
    created,
    updated,
    organizer: { email: organizer, self: organizer === owner || undefined },
    attendees: fields.attendees?.map((attendee) => ({
      responseStatus: 'needsAction',
      ...attendee,
      self: attendee.email.toLowerCase() === owner || undefined,
      organizer: attendee.email === organizer || undefined,
    })),
  }
}

/** Returns the few fields that a list gives for a deleted event. */
export function toDeletedEvent(event: StoredEvent): object {
  const { status, recurringEventId, originalStartTime } = event.fields
  return {
    kind: 'calendar#event',
    id: event.id,
    etag: toGoogleEtag(event),
    status,
    recurringEventId,
    originalStartTime,
  }
}

export function parseTimeBound(text: unknown, otherwise?: number): number {
  if ((text === null || text === undefined) && otherwise !== undefined) return otherwise
  const moment = /T.*(Z|[+-]\d\d:\d\d)$/.test(String(text)) ? Date.parse(String(text)) : NaN
  if (Number.isNaN(moment))
    throw new CalendarApiError(400, 'badRequest', 'timeMin and timeMax need a time with an offset.')
  return moment
}
