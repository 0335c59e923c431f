import type { Span } from 'src/lib/time'

export type InvitationResponse = 'accepted' | 'tentative' | 'declined' | 'none'

export type Attendee = {
  /** In lower case. */
  email: string
  name: string | null
  response: InvitationResponse
  /** A room or a piece of equipment. */
  resource: boolean
}

/** An event or one occurrence of a series. An all-day one spans its days in the calendar's zone. */
export interface RemoteEvent extends Span {
  id: string
  /** What `createEvent` was given, if the event is ours. */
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
  /** Without the calendar's owner. */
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
  /** Ids of events that are gone or cannot be read. */
  removed: string[]
  /** Series whose every remaining occurrence is in `events`. */
  wholeSeries: string[]
  /** On the last page only. */
  cursor?: string
}

/** The provider has forgotten the cursor: read everything again. */
export class CursorExpired extends Error {}

export interface EventText {
  title: string
  /** Plain text. */
  description: string
  location: string
}

export interface EventTimes {
  startsAt: Date
  endsAt: Date
  timeZone: string
}

export interface Watch {
  id: string
  resourceId: string | null
  expiresAt: Date
}

export interface WatchRequest {
  address: string
  /** Comes back with every notification. */
  token: string
}

/** One account's calendars. Failures are `ProviderError`s. */
export interface CalendarProvider {
  listCalendars(): Promise<{ account: string; calendars: RemoteCalendar[] }>
  listEvents(calendar: CalendarRef, span: Span): Promise<RemoteEvent[]>
  /** Everything in the window when there is no cursor. */
  readChanges(calendar: CalendarRef, window: Span, cursor: string | null): AsyncIterable<ChangePage>
  /** Null when it never existed or was deleted. */
  findEvent(
    calendar: CalendarRef,
    event: { key: string; externalId: string | null }
  ): Promise<RemoteEvent | null>
  /** A repeated key gives the first event, or null if that was deleted and the key is spent. */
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
  /** Succeeds when it is already gone. */
  deleteEvent(calendar: CalendarRef, id: string): Promise<void>
  /** Starts notifications, or prolongs those of `current`. */
  watch(calendar: CalendarRef, request: WatchRequest, current: Watch | null): Promise<Watch>
  stopWatching(watch: Watch): Promise<void>
}

export interface Access {
  /** Given a token that the provider refused, it answers with another. */
  token(refused?: string): Promise<string>
  timeoutMs: number
}
