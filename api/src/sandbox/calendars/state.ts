import type { SimulatorContext } from 'src/sandbox/simulator/defineSimulator'

export interface EventTime {
  date?: string | null
  dateTime?: string | null
  timeZone?: string | null
}

export interface StoredAttendee {
  email: string
  displayName?: string
  responseStatus?: string
  resource?: boolean
}

/** Both simulators store events in Google's format. The Microsoft one converts them. */
export interface EventFields {
  status?: string
  summary?: string
  description?: string
  location?: string
  start: EventTime
  end?: EventTime
  transparency?: string
  organizer?: { email: string }
  attendees?: StoredAttendee[]
  recurrence?: string[]
  recurringEventId?: string
  originalStartTime?: EventTime
}

export interface StoredEvent {
  id: string
  /** Holds its position in the calendar's log, counted from 1. */
  version: number
  start: number
  end: number
  created: string
  updated: string
  /** Marks an occurrence that was changed on its own. */
  exception?: boolean
  fields: EventFields
  /** Holds the fields that only Graph has. */
  graph?: { transactionId?: string; request: string; properties: { id: string; value: string }[] }
}

export interface StoredCalendar {
  id: string
  name: string
  owner: string
  timeZone: string
  readOnly?: boolean
  sharedWithServiceAccount?: boolean
  events: Record<string, StoredEvent>
  /** Lists the event's ID for each change so far. Cursors are positions in it. */
  log: string[]
  /** Cursors from an earlier epoch have expired. */
  epoch: number
  /** Loses notifications instead of sending them. */
  muted?: boolean
}

export interface StoredWatch {
  id: string
  calendarId: string
  address: string
  token?: string
  expiresAt: number
  sent: number
}

export interface CalendarGrant {
  account: string
  use: 'code' | 'refresh' | 'access'
  /** This is null for a grant that never expires. */
  expiresAt: number | null
  scope?: string
  challenge?: string
  offline?: boolean
}

export interface CalendarState {
  accounts: Record<string, { failing: boolean }>
  calendars: Record<string, StoredCalendar>
  grants: Record<string, CalendarGrant>
  watches: StoredWatch[]
}

export type CalendarContext = SimulatorContext<CalendarState>

export const createCalendarState = (): CalendarState => ({
  accounts: {},
  calendars: {},
  grants: {},
  watches: [],
})

/** Reads own keys only, because keys come from requests and "constructor" is a valid event ID. */
export const getOwnValue = <Value>(
  record: Record<string, Value>,
  key: string
): Value | undefined => (Object.hasOwn(record, key) ? record[key] : undefined)

/** Each simulator turns this into its own service's error body. */
export class CalendarApiError extends Error {
  constructor(
    readonly statusCode: number,
    readonly reason: string,
    message: string
  ) {
    super(message)
  }
}

/** Describes how Google and Microsoft differ in the code that their simulators share. */
export interface CalendarServiceConfig {
  name: string
  mainCalendarId(account: string): string
  newId(): string
  /** Builds the request that notifies a watcher of a change. */
  notification(watch: StoredWatch): RequestInit
  consentPath: string
  tokenPath: string
  /** Checks whether a consent with this query gets a refresh token. */
  grantsOffline(query: URLSearchParams): boolean
  /** If this is true, each refresh token works only once. */
  rotatesTokens: boolean
}
