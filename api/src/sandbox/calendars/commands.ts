export type AttendeeResponse = 'accepted' | 'tentative' | 'declined' | 'needsAction'

export interface SimulatedAttendee {
  email: string
  name?: string
  response?: AttendeeResponse
  room?: boolean
}

/** Describes an event for either service. */
export interface EventDraft {
  title?: string
  location?: string
  /** Takes ISO 8601 with an offset, or a bare date for an all-day event. */
  start: string
  /** The end is exclusive, and an event may have none. */
  end?: string
  free?: boolean
  tentative?: boolean
  attendees?: SimulatedAttendee[]
  /** Makes it an invitation from this address, which the calendar's owner answered with `response`. */
  organizer?: string
  response?: AttendeeResponse
  /** Takes a rule such as "FREQ=WEEKLY;COUNT=4;BYDAY=MO,TH". */
  repeat?: string
}

export interface SimulatedEvent {
  id: string
  seriesId: string | null
  title: string | null
  description: string | null
  location: string | null
  startsAt: string
  endsAt: string
  allDay: boolean
  free: boolean
  attendees: string[]
}

type InCalendar = { calendarId: string }
type OnEvent = InCalendar & { eventId: string }

/** Lists the commands that both simulators take under /_sandbox/. */
export interface CalendarCommands {
  /** Makes the account if it is new. `lastingToken` never expires and cannot be revoked. */
  openAccount(input: { account: string; timeZone?: string }): InCalendar & { lastingToken: string }
  /** Issues tokens as if the account's owner had passed the consent page. */
  grantAccess(input: { account: string }): { accessToken: string; refreshToken: string }
  revokeAccess(input: { account: string }): object
  /** Stops sharing the main calendar with Google's service account. Calendars start out shared. */
  stopSharing(input: { account: string }): object
  /** While failing, the account's API calls answer 503. */
  setFailing(input: { account: string; failing: boolean }): object
  accountStatus(input: { account: string }): { failing: boolean; revoked: boolean; shared: boolean }
  addCalendar(input: { account: string; name: string; readOnly?: boolean }): InCalendar
  /** Lists the single events and occurrences that overlap the span, in order. */
  listEvents(input: InCalendar & { from: string; to: string }): SimulatedEvent[]
  addEvents(input: InCalendar & { events: EventDraft[] }): { eventIds: string[] }
  /** Takes the id of a single event, an occurrence or a whole series. */
  changeEvent(input: OnEvent & { changes: Partial<EventDraft> }): object
  deleteEvent(input: OnEvent): object
  /** Stops sending the calendar's change notifications. */
  loseNotifications(input: InCalendar): object
}
