export const schema = gql`
  "The listed contacts; without a list, all your contacts that match the search, except exceptIds."
  input AudienceInput {
    contactIds: [String!]
    search: String
    exceptIds: [String!]
  }

  input BulkTextInput {
    "Sending the same key again returns the first bulk text."
    requestKey: String!
    "May use the placeholders firstName, agentName and brokerageName."
    wording: String!
    audience: AudienceInput!
    "Defaults to now."
    sendAt: DateTime
  }

  type SkippedGroup {
    reason: String!
    count: Int!
    "The first 100."
    names: [String!]!
  }

  type BulkPreview {
    recipients: Int!
    segments: Int!
    "Estimated, in dollars."
    cost: Float!
    "It would take this month's spend past the brokerage's budget."
    overBudget: Boolean!
    "How long sending takes at the sender's rate limit, not counting quiet hours."
    seconds: Int!
    "The first recipient's text."
    example: String
    skipped: [SkippedGroup!]!
  }

  enum BulkStatus {
    scheduled
    sending
    finished
    stopped
  }

  type BulkProgress {
    status: BulkStatus!
    total: Int!
    waiting: Int!
    waitingFor: String
    "Accepted by Twilio, but not yet confirmed by the carrier."
    sent: Int!
    delivered: Int!
    "Includes texts whose outcome is unknown."
    failed: Int!
    "Canceled, or blocked just before sending."
    withdrawn: Int!
    cost: Float!
  }

  type BulkText {
    id: String!
    wording: String!
    "The subject of its messages."
    subject: String!
    sendAt: DateTime!
    progress: BulkProgress!
    skipped: [SkippedGroup!]!
  }

  type BulkTextPage {
    nodes: [BulkText!]!
    nextCursor: String
  }

  type Query {
    bulkTexts(first: Int, after: String): BulkTextPage! @requireAuth
    bulkText(id: String!): BulkText! @requireAuth
    bulkWordingPreview(wording: String!): WordingPreview! @requireAuth
    bulkPreview(wording: String!, audience: AudienceInput!): BulkPreview! @requireAuth
  }

  type Mutation {
    sendBulkText(input: BulkTextInput!): BulkText! @requireAuth
    "Cancels every text that has not been sent yet."
    stopBulkText(id: String!): BulkText! @requireAuth
  }
`
