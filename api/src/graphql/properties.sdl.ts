export const schema = gql`
  enum BookingMode {
    INSTANT
    APPROVAL
  }

  type Property {
    id: String!
    address: String!
    timeZone: String!
    assignedAgentId: String!
    agentName: String!
    photoUrl: String
    "A list of {dayOfWeek, slots}: Monday is 1, Sunday 0 or 7, and a slot reads 09:00-12:00."
    availabilityRules: JSON!
    dateOverrides: [DateOverride!]!
    showingMinutes: Int!
    stepMinutes: Int!
    bufferMinutes: Int!
    noticeMinutes: Int!
    horizonDays: Int!
    "How long before a showing each reminder goes."
    reminderMinutes: [Int!]!
    bookingMode: BookingMode!
    bookingOpen: Boolean!
    bookingUrl: String!
    "Approves requests in APPROVAL mode; without it the agent does."
    sellerPhone: String
    accessNotes: String
    "Text the access notes to a confirmed visitor 30 minutes before the showing."
    sendAccessNotes: Boolean!
    comingShowings: Int!
    createdAt: DateTime!
  }

  "Replaces the weekly rules from date to endDate (YYYY-MM-DD, inclusive). No slots is a blackout."
  type DateOverride {
    date: String!
    endDate: String
    slots: [String!]!
  }

  input DateOverrideInput {
    date: String!
    endDate: String
    slots: [String!]!
  }

  type PropertyPage {
    nodes: [Property!]!
    nextCursor: String
  }

  input CreatePropertyInput {
    address: String!
    timeZone: String!
    availabilityRules: JSON!
    dateOverrides: [DateOverrideInput!]
    "60 unless given."
    showingMinutes: Int
    "showingMinutes unless given."
    stepMinutes: Int
    "0 unless given."
    bufferMinutes: Int
    "120 unless given."
    noticeMinutes: Int
    "60 unless given; up to 400."
    horizonDays: Int
    "A day and an hour unless given."
    reminderMinutes: [Int!]
    bookingMode: BookingMode
    sellerPhone: String
    accessNotes: String
    sendAccessNotes: Boolean
    "The caller unless given; only an admin may name someone else."
    assignedAgentId: String
  }

  input UpdatePropertyInput {
    address: String
    timeZone: String
    availabilityRules: JSON
    dateOverrides: [DateOverrideInput!]
    showingMinutes: Int
    stepMinutes: Int
    bufferMinutes: Int
    noticeMinutes: Int
    horizonDays: Int
    reminderMinutes: [Int!]
    bookingMode: BookingMode
    bookingOpen: Boolean
    sellerPhone: String
    accessNotes: String
    sendAccessNotes: Boolean
    "Showings already booked stay with the agent they were booked with."
    assignedAgentId: String
  }

  type Query {
    properties(search: String, first: Int, after: String): PropertyPage! @requireAuth
    property(id: String!): Property @requireAuth
    "The weekly rules that the caller's new properties start with."
    defaultHours: JSON! @requireAuth
  }

  type Mutation {
    createProperty(input: CreatePropertyInput!): Property! @requireAuth
    updateProperty(id: String!, input: UpdatePropertyInput!): Property! @requireAuth
    "A photo is added with PUT /properties/{id}/photo."
    removePropertyPhoto(id: String!): Property! @requireAuth
    "Only one that has never had a showing; otherwise close its booking."
    deleteProperty(id: String!): Boolean! @requireAuth
  }
`
