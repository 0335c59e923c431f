import { escapeUTF8 } from 'entities'
import type { calendar_v3 as Google } from 'googleapis/build/src/apis/calendar'

import { cleanEventText, parseEventTime, toEventSpan } from 'src/providers/calendar/eventFields'
import type {
  Attendee,
  EventText,
  EventTimes,
  InvitationResponse,
  RemoteEvent,
} from 'src/providers/calendar/provider'

type GoogleEvent = Google.Schema$Event

const toInvitationResponse = (status: string | null | undefined): InvitationResponse =>
  status === 'accepted' || status === 'tentative' || status === 'declined' ? status : 'none'

const toTimestamp = (time: Google.Schema$EventDateTime | undefined, zone: string): number =>
  time?.dateTime
    ? parseEventTime(time.dateTime, time.timeZone ?? zone)
    : parseEventTime(time?.date, zone)

function toAttendees({ attendees }: GoogleEvent): Attendee[] {
  return (attendees ?? []).flatMap(({ email, displayName, responseStatus, resource, self }) => {
    const address = cleanEventText(email)?.toLowerCase()
    if (!address || self) return []
    return {
      email: address,
      name: cleanEventText(displayName),
      response: toInvitationResponse(responseStatus),
      resource: Boolean(resource) || address.endsWith('@resource.calendar.google.com'),
    }
  })
}

/** Returns null if the event was deleted or has no readable start. */
export function parseGoogleEvent(event: GoogleEvent, zone: string): RemoteEvent | null {
  if (!event.id || event.status === 'cancelled') return null
  const allDay = !event.start?.dateTime
  const end = event.endTimeUnspecified ? NaN : toTimestamp(event.end, zone)
  const span = toEventSpan(toTimestamp(event.start, zone), end, allDay)
  if (!span) return null
  const own = event.attendees?.find(({ self }) => self)
  return {
    ...span,
    id: event.id,
    key: event.id,
    etag: event.etag ?? null,
    seriesId: event.recurringEventId ?? null,
    uid: cleanEventText(event.iCalUID),
    title: cleanEventText(event.summary),
    location: cleanEventText(event.location),
    allDay,
    status: event.status === 'tentative' ? 'tentative' : 'confirmed',
    markedFree: event.transparency === 'transparent',
    response: own ? toInvitationResponse(own.responseStatus) : 'accepted',
    attendees: toAttendees(event),
  }
}

/** Google renders the description as HTML, and the other fields as plain text. */
export const toGoogleTextFields = ({ title, description, location }: EventText): GoogleEvent => ({
  summary: title,
  description: description.replace(/[&<>]/g, escapeUTF8),
  location,
})

export function toGoogleTimeFields({ startsAt, endsAt, timeZone }: EventTimes): GoogleEvent {
  // A patch merges, so the date of an event that was made all-day has to be cleared.
  const at = (moment: Date): Google.Schema$EventDateTime => ({
    dateTime: moment.toISOString(),
    timeZone,
    date: null,
  })
  return { start: at(startsAt), end: at(endsAt) }
}
