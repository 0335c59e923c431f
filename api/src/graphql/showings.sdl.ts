export const schema = gql`
  enum ShowingStatus {
    requested
    confirmed
    declined
    canceled
    completed
    no_show
  }

  type Showing {
    id: String!
    status: ShowingStatus!
    startsAt: DateTime!
    endsAt: DateTime!
    propertyId: String!
    address: String!
    timeZone: String!
    agentId: String!
    agentName: String!
    contactId: String
    clientName: String!
    clientPhone: String!
    clientEmail: String
    textClient: Boolean!
    "When the client texted that they will be there."
    clientConfirmedAt: DateTime
    "What a requested showing waits for, in plain words."
    waitingFor: String
    "Why it was declined or canceled."
    reason: String
    eventId: String!
    manageToken: String!
    manageUrl: String!
    "Oldest first; upcoming reminders are last."
    timeline: [ShowingTimelineEntry!]!
    createdAt: DateTime!
  }

  enum ShowingTimelineKind {
    change
    calendar
    text
  }

  type ShowingTimelineEntry {
    id: String!
    kind: ShowingTimelineKind!
    at: DateTime!
    title: String!
    "A text's message status, or a calendar write's: pending, held, done, dropped, failed, unknown."
    status: String
    "A text's body."
    body: String
    "Why it waits or failed."
    reason: String
    messageId: String
  }

  type ShowingPage {
    nodes: [Showing!]!
    nextCursor: String
  }

  type OutsideEvent {
    title: String
    startsAt: DateTime!
    endsAt: DateTime!
  }

  type Agenda {
    "Without declined and canceled ones."
    showings: [Showing!]!
    outsideEvents: [OutsideEvent!]!
  }

  input BookShowingInput {
    propertyId: String!
    clientName: String!
    clientPhone: String!
    clientEmail: String
    startsAt: DateTime!
    "True: the client agreed to texts. False: send them none."
    smsConsent: Boolean
    "Ignore the property's hours, travel time and the agent's calendar; never another showing."
    override: Boolean
    idempotencyKey: String
  }

  type Query {
    showing(id: String!): Showing @requireAuth
    "By start time, among those that end after from and start before to."
    showings(
      from: DateTime
      to: DateTime
      propertyId: String
      status: [ShowingStatus!]
      newestFirst: Boolean
      first: Int
      after: String
    ): ShowingPage! @requireAuth
    "How many showings are requested and not yet confirmed."
    requestCount: Int! @requireAuth
    "The caller's own, up to 62 days; an admin may name another agent."
    agenda(from: DateTime!, to: DateTime!, agentId: String): Agenda! @requireAuth
  }

  type Mutation {
    bookShowing(input: BookShowingInput!): Showing! @requireAuth
    moveShowing(id: String!, startsAt: DateTime!, override: Boolean): Showing! @requireAuth
    "Declines a requested showing. The reason is passed on to the client."
    cancelShowing(id: String!, reason: String): Showing! @requireAuth
    "Confirms a requested showing without waiting for the seller or the calendar."
    confirmShowing(id: String!): Showing! @requireAuth
    "Once it has begun: completed or no_show."
    setShowingOutcome(id: String!, outcome: ShowingStatus!): Showing! @requireAuth
  }
`
