export const schema = gql`
  type Slot {
    startsAt: DateTime!
    endsAt: DateTime!
  }

  "What anyone with the booking link may know."
  type BookableProperty {
    id: String!
    address: String!
    timeZone: String!
    photoUrl: String
    agentName: String!
    brokerageName: String!
    showingMinutes: Int!
    horizonDays: Int!
    needsApproval: Boolean!
    bookingOpen: Boolean!
    "Shown beside the box whose state goes to scheduleShowing as smsConsent."
    consentWording: String!
  }

  "A showing as its client sees it."
  type ClientShowing {
    status: ShowingStatus!
    startsAt: DateTime!
    endsAt: DateTime!
    clientName: String!
    agentName: String!
    agentPhone: String
    textClient: Boolean!
    "Whether it can still be moved or canceled."
    changeable: Boolean!
    icsUrl: String!
    property: BookableProperty!
  }

  "A request as the person who approves it sees it."
  type ApprovalRequest {
    address: String!
    timeZone: String!
    startsAt: DateTime!
    endsAt: DateTime!
    agentName: String!
    "pending, approved, declined, or closed when it was canceled or expired."
    state: String!
  }

  type Query {
    "Free starts with from <= start < to, up to 62 days. With a manageToken, as if that showing were not there."
    availableSlots(
      propertyId: String!
      from: DateTime!
      to: DateTime!
      manageToken: String
    ): [Slot!]! @skipAuth
    bookableProperty(id: String!): BookableProperty @skipAuth
    clientShowing(manageToken: String!): ClientShowing @skipAuth
    approvalRequest(token: String!): ApprovalRequest @skipAuth
  }

  type Mutation {
    "A time that is no longer free fails with the code TAKEN and extensions.alternatives."
    moveMyShowing(manageToken: String!, startsAt: DateTime!): ClientShowing! @skipAuth
    answerApprovalRequest(token: String!, approve: Boolean!): ApprovalRequest! @skipAuth
  }
`
