import type { Span } from 'src/lib/time'

export type InvitationResponse = 'accepted' | 'tentative' | 'declined' | 'none'

export type Attendee = {
  /** The address is in lower case. */
  email: string
  name: string | null
  response: InvitationResponse
  /** This is true for a room or a piece of equipment. */
  resource: boolean
}

/** Describes an event or one occurrence. An all-day event spans its days in the calendar's zone. */
export interface RemoteEvent extends Span {
  id: string
  /** For one of Porchlight's events, this is the key that `createEvent` was given. */
  key: string | null
  etag: string | null
  seriesId: string | null
  uid: string | null
  title: string | null
  location: string | null
  allDay: boolean
  status: 'confirmed' | 'tentative' | 'canceled'
  markedFree: boolean
  response: InvitationResponse
  /** The calendar's owner is left out. */
  attendees: Attendee[]
}

export interface CalendarRef {
  externalId: string
  timeZone: string
}

export interface RemoteCalendar {
  externalId: string
  name: string
  timeZone: string | null
  canWrite: boolean
  primary: boolean
}

export interface ChangePage {
  events: RemoteEvent[]
  /** These are the IDs of events that were deleted or cannot be read. */
  removed: string[]
  /** For these series, `events` holds every remaining occurrence. */
  wholeSeries: string[]
  /** Only the last page has a cursor. */
  cursor?: string
}

/** Thrown if the provider no longer accepts the cursor, so a full sync is needed. */
export class CursorExpiredError extends Error {}

export interface EventText {
  title: string
  /** The description is plain text. */
  description: string
  location: string
}

export interface EventTimes {
  startsAt: Date
  endsAt: Date
  timeZone: string
}

export interface CalendarWatch {
  id: string
  resourceId: string | null
  expiresAt: Date
}

export interface WatchRequest {
  address: string
  /** The provider includes this token in every notification. */
  token: string
}

/** Gives access to one account's calendars. Its methods throw `ProviderError` on failure. */
export interface CalendarProvider {
  listCalendars(): Promise<{ account: string; calendars: RemoteCalendar[] }>
  listEvents(calendar: CalendarRef, span: Span): Promise<RemoteEvent[]>
  /** Returns every event in the window if there is no cursor. */
  readChanges(calendar: CalendarRef, window: Span, cursor: string | null): AsyncIterable<ChangePage>
  /** Returns null if the event never existed or was deleted. */
  findEvent(
    calendar: CalendarRef,
    event: { key: string; externalId: string | null }
  ): Promise<RemoteEvent | null>
  /** A repeated key returns the first event, or null if that event was deleted. */
  createEvent(
    calendar: CalendarRef,
    key: string,
    content: EventText & EventTimes
  ): Promise<RemoteEvent | null>
  /** Fails with `retry` if the event has changed since it was read. */
  updateEvent(
    calendar: CalendarRef,
    event: RemoteEvent,
    changes: { text?: EventText; times?: EventTimes }
  ): Promise<void>
  /** Succeeds if the event is already deleted. */
  deleteEvent(calendar: CalendarRef, id: string): Promise<void>
  /** Starts notifications, or renews those of `current`. */
  watch(
    calendar: CalendarRef,
    request: WatchRequest,
    current: CalendarWatch | null
  ): Promise<CalendarWatch>
  stopWatching(watch: CalendarWatch): Promise<void>
}

export interface CalendarAccess {
  /** Returns an access token, and a different one if given a token that the provider rejected. */
  token(rejected?: string): Promise<string>
  timeoutMs: number
}
