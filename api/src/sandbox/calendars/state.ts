import type { SimulatorContext } from 'src/sandbox/kit/simulator'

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

/** Both simulators keep events in Google's form; the Graph one translates at its edge. */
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
  /** Its place in the calendar's log, counted from 1. */
  version: number
  start: number
  end: number
  created: string
  updated: string
  /** An occurrence that was changed on its own. */
  exception?: boolean
  fields: EventFields
  /** What only Graph has. */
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
  /** The id of the event in each change so far. Cursors are positions in it. */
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

export interface Grant {
  account: string
  use: 'code' | 'refresh' | 'access'
  /** Null for one that stays valid. */
  expiresAt: number | null
  scope?: string
  challenge?: string
  offline?: boolean
}

export interface CalendarState {
  accounts: Record<string, { failing: boolean }>
  calendars: Record<string, StoredCalendar>
  grants: Record<string, Grant>
  watches: StoredWatch[]
}

export type CalendarContext = SimulatorContext<CalendarState>

export const emptyState = (): CalendarState => ({
  accounts: {},
  calendars: {},
  grants: {},
  watches: [],
})

/** Keys come from requests, and "constructor" is a valid event id. */
export const lookUp = <Value>(record: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined

/** Each simulator words it in its own service's error body. */
export class Rejection extends Error {
  constructor(
    readonly statusCode: number,
    readonly reason: string,
    message: string
  ) {
    super(message)
  }
}

/** What differs between the two services in the parts that they share. */
export interface Dialect {
  name: string
  mainCalendarId(account: string): string
  newId(): string
  /** The request that tells a watcher of a change. */
  notification(watch: StoredWatch): RequestInit
  consentPath: string
  tokenPath: string
  /** Whether a consent with this query earns a refresh token. */
  grantsOffline(query: URLSearchParams): boolean
  /** Whether each refresh token works once. */
  rotatesTokens: boolean
}
