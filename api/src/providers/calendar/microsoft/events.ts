import { DateTime } from 'luxon'

import { cleanEventText, parseEventTime, toEventSpan } from 'src/providers/calendar/eventFields'
import type {
  Attendee,
  EventText,
  EventTimes,
  InvitationResponse,
  RemoteEvent,
} from 'src/providers/calendar/provider'

export type GraphTime = { dateTime: string; timeZone: string }
type GraphPerson = { emailAddress?: { address?: string; name?: string } }

export interface GraphEvent {
  id: string
  '@odata.etag'?: string
  '@removed'?: { reason: string }
  type?: 'singleInstance' | 'occurrence' | 'exception' | 'seriesMaster'
  seriesMasterId?: string | null
  transactionId?: string | null
  iCalUId?: string
  subject?: string | null
  body?: { contentType: string; content: string }
  location?: { displayName?: string }
  start?: GraphTime
  end?: GraphTime
  isAllDay?: boolean
  isCancelled?: boolean
  isOrganizer?: boolean
  showAs?: string
  responseStatus?: { response: string }
  organizer?: GraphPerson
  attendees?: (GraphPerson & { type?: string; status?: { response: string } })[]
}

const RESPONSES: Record<string, InvitationResponse> = {
  organizer: 'accepted',
  accepted: 'accepted',
  tentativelyAccepted: 'tentative',
  declined: 'declined',
}

/** Includes the organizer, whom Graph omits from the attendees but who may be the client. */
function toAttendees(event: GraphEvent, account: string): Attendee[] {
  const organizer = { ...event.organizer, type: 'required', status: { response: 'organizer' } }
  const people = [...(event.isOrganizer ? [] : [organizer]), ...(event.attendees ?? [])]
  const guests = new Map<string, Attendee>()
  for (const { emailAddress, type, status } of people) {
    const email = cleanEventText(emailAddress?.address)?.toLowerCase()
    if (!email || email === account || guests.has(email)) continue
    guests.set(email, {
      email,
      name: cleanEventText(emailAddress?.name),
      response: RESPONSES[status?.response ?? ''] ?? 'none',
      resource: type === 'resource',
    })
  }
  return [...guests.values()]
}

/** Returns null if the event was deleted or has no readable start. */
export function parseGraphEvent(
  event: GraphEvent,
  zone: string,
  account: string
): RemoteEvent | null {
  if (event['@removed']) return null
  const allDay = Boolean(event.isAllDay)
  // Graph gives an all-day event as midnight UTC, whatever its zone.
  const toTimestamp = (time: GraphTime | undefined): number =>
    allDay
      ? parseEventTime(time?.dateTime?.slice(0, 10), zone)
      : parseEventTime(time?.dateTime, time?.timeZone ?? 'UTC')
  const span = toEventSpan(toTimestamp(event.start), toTimestamp(event.end), allDay)
  if (!span) return null
  const invited = event.isOrganizer === false
  const activeStatus = event.showAs === 'tentative' && !invited ? 'tentative' : 'confirmed'
  return {
    ...span,
    id: event.id,
    key: cleanEventText(event.transactionId),
    etag: event['@odata.etag'] ?? null,
    seriesId: event.seriesMasterId ?? null,
    uid: cleanEventText(event.iCalUId),
    title: cleanEventText(event.subject),
    location: cleanEventText(event.location?.displayName),
    allDay,
    status: event.isCancelled ? 'canceled' : activeStatus,
    markedFree: event.showAs === 'free' || event.showAs === 'workingElsewhere',
    response: invited ? (RESPONSES[event.responseStatus?.response ?? ''] ?? 'none') : 'accepted',
    attendees: toAttendees(event, account),
  }
}

export const toGraphTextFields = ({
  title,
  description,
  location,
}: EventText): Partial<GraphEvent> => ({
  subject: title,
  body: { contentType: 'text', content: description },
  location: { displayName: location },
})

/** Sends UTC, because Graph accepts no offset and a wall-clock time can occur twice. */
export function toGraphTimeFields({ startsAt, endsAt }: EventTimes): Partial<GraphEvent> {
  const at = (moment: Date): GraphTime => ({
    dateTime: DateTime.fromJSDate(moment, { zone: 'utc' }).toISO({
      includeOffset: false,
    }) as string,
    timeZone: 'UTC',
  })
  return { start: at(startsAt), end: at(endsAt), isAllDay: false }
}
