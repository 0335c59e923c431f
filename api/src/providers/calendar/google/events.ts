import { escapeUTF8 } from 'entities'
import type { calendar_v3 as Google } from 'googleapis/build/src/apis/calendar'

import type {
  Attendee,
  EventText,
  EventTimes,
  InvitationResponse,
  RemoteEvent,
} from 'src/providers/calendar/provider'
import { cleanText, readMoment, spanOf } from 'src/providers/calendar/reading'

type GoogleEvent = Google.Schema$Event

const responseOf = (status: string | null | undefined): InvitationResponse =>
  status === 'accepted' || status === 'tentative' || status === 'declined' ? status : 'none'

const momentOf = (time: Google.Schema$EventDateTime | undefined, zone: string): number =>
  time?.dateTime ? readMoment(time.dateTime, time.timeZone ?? zone) : readMoment(time?.date, zone)

function guestsOf({ attendees }: GoogleEvent): Attendee[] {
  return (attendees ?? []).flatMap(({ email, displayName, responseStatus, resource, self }) => {
    const address = cleanText(email)?.toLowerCase()
    if (!address || self) return []
    return {
      email: address,
      name: cleanText(displayName),
      response: responseOf(responseStatus),
      resource: Boolean(resource) || address.endsWith('@resource.calendar.google.com'),
    }
  })
}

/** Returns null if the event was deleted or has no readable start. */
export function readEvent(event: GoogleEvent, zone: string): RemoteEvent | null {
  if (!event.id || event.status === 'cancelled') return null
  const allDay = !event.start?.dateTime
  const end = event.endTimeUnspecified ? NaN : momentOf(event.end, zone)
  const span = spanOf(momentOf(event.start, zone), end, allDay)
  if (!span) return null
  const own = event.attendees?.find(({ self }) => self)
  return {
    ...span,
    id: event.id,
    key: event.id,
    etag: event.etag ?? null,
    seriesId: event.recurringEventId ?? null,
    uid: cleanText(event.iCalUID),
    title: cleanText(event.summary),
    location: cleanText(event.location),
    allDay,
    status: event.status === 'tentative' ? 'tentative' : 'confirmed',
    markedFree: event.transparency === 'transparent',
    response: own ? responseOf(own.responseStatus) : 'accepted',
    attendees: guestsOf(event),
  }
}

/** Google renders the description as HTML, and the other fields as plain text. */
export const textFields = ({ title, description, location }: EventText): GoogleEvent => ({
  summary: title,
  description: description.replace(/[&<>]/g, escapeUTF8),
  location,
})

export function timeFields({ startsAt, endsAt, timeZone }: EventTimes): GoogleEvent {
  // A patch merges, so the date of an event that was made all-day has to be cleared.
  const at = (moment: Date): Google.Schema$EventDateTime => ({
    dateTime: moment.toISOString(),
    timeZone,
    date: null,
  })
  return { start: at(startsAt), end: at(endsAt) }
}
