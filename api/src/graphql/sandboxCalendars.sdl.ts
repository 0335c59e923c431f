export const schema = gql`
  "A checked calendar as its simulator has it."
  type SandboxCalendar {
    id: String!
    name: String!
    agentId: String!
    agentName: String!
    service: CalendarService!
    timeZone: String!
    failing: Boolean!
    revoked: Boolean!
    "The first 200 in the next 90 days."
    events: [SandboxCalendarEvent!]!
  }

  type SandboxCalendarEvent {
    id: String!
    title: String
    startsAt: DateTime!
    endsAt: DateTime!
    allDay: Boolean!
    free: Boolean!
    repeats: Boolean!
    "Whether Porchlight wrote it."
    ours: Boolean!
    attendees: [String!]!
  }

  "Wall-clock time in the calendar's zone. Without a time, the whole day."
  input SandboxEventTime {
    date: String!
    time: String
    minutes: Int
  }

  type Query {
    sandboxCalendars: [SandboxCalendar!]! @requireAuth
  }

  type Mutation {
    addSandboxEvent(
      calendarId: String!
      title: String!
      at: SandboxEventTime!
      free: Boolean
    ): Boolean! @requireAuth
    moveSandboxEvent(calendarId: String!, eventId: String!, at: SandboxEventTime!): Boolean!
      @requireAuth
    deleteSandboxEvent(calendarId: String!, eventId: String!): Boolean! @requireAuth
    revokeSandboxCalendar(calendarId: String!): Boolean! @requireAuth
    setSandboxCalendarFailing(calendarId: String!, failing: Boolean!): Boolean! @requireAuth
  }
`
