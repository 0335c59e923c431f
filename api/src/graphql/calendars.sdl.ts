export const schema = gql`
  enum CalendarService {
    google
    microsoft
  }

  "The caller's calendars, and the ways of connecting that this installation offers."
  type CalendarSettings {
    connections: [CalendarConnection!]!
    services: [CalendarService!]!
    "The address to share a Google calendar with; null when there is no service account."
    serviceAccountEmail: String
    "What to register with Google and Microsoft."
    redirectUri: String!
    freeDays: [FreeDay!]!
  }

  type CalendarConnection {
    id: String!
    service: CalendarService!
    account: String!
    viaServiceAccount: Boolean!
    needsReconnecting: Boolean!
    calendars: [ConnectedCalendar!]!
  }

  type ConnectedCalendar {
    id: String!
    name: String!
    canWrite: Boolean!
    "Whether it is read for busy time and meetings."
    checked: Boolean!
    receivesShowings: Boolean!
    "Whether the provider notifies Porchlight of changes; otherwise it is polled each minute."
    watched: Boolean!
    syncedAt: DateTime
    syncError: String
  }

  "An upcoming all-day event that its calendar marks as free."
  type FreeDay {
    id: String!
    title: String
    days: String!
    repeats: Boolean!
    blocked: Boolean!
  }

  type Query {
    calendarSettings: CalendarSettings! @requireAuth
  }

  type Mutation {
    "Returns the URL of the provider's consent page, which returns with a code and a state."
    beginCalendarConnection(service: CalendarService!): String! @requireAuth
    finishCalendarConnection(code: String!, state: String!): Boolean! @requireAuth
    "Connects a Google calendar that is shared with the service account. An admin may name the agent."
    connectSharedCalendar(calendarId: String!, agentId: String): Boolean! @requireAuth
    refreshCalendarConnection(id: String!): Boolean! @requireAuth
    disconnectCalendar(id: String!): Boolean! @requireAuth
    setCalendarChecked(id: String!, checked: Boolean!): Boolean! @requireAuth
    addShowingsToCalendar(id: String!): Boolean! @requireAuth
    setFreeDayBlocked(id: String!, blocked: Boolean!): Boolean! @requireAuth
  }
`
