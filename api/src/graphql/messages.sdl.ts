export const schema = gql`
  enum MessagePurpose {
    manual
    confirmation
    notice
    reminder
    follow_up
    bulk
    reply
    inbound
  }

  "Statuses in groups: sent covers all from accepted to sent, and failed covers undelivered."
  enum MessageOutcome {
    pending
    sent
    delivered
    failed
    unknown
    suppressed
    canceled
    received
  }

  "An inbound or outbound text."
  type Message {
    id: String!
    "Null until Twilio has accepted it."
    sid: String
    to: String!
    "Null until a number has been chosen."
    from: String
    body: String!
    "Twilio's status, or pending, suppressed or unknown."
    status: String!
    errorCode: Int
    "In plain words, why it failed, is waiting or was not sent."
    errorMessage: String
    "What was done after it failed: email, link or resend."
    fallback: String
    purpose: MessagePurpose!
    agentId: String
    agentName: String
    contactId: String
    "The name, else the number, of the person at the other end."
    partyName: String!
    threadId: String
    segments: Int!
    photoCount: Int!
    attachments: [Attachment!]!
    "An estimate, in dollars."
    price: Float!
    history: [MessageHistoryEntry!]!
    "When it went out or came in; until then, when it is due."
    at: DateTime!
    sentAt: DateTime
    deliveredAt: DateTime
    createdAt: DateTime!
    updatedAt: DateTime!
  }

  type Attachment {
    id: String!
    isPhoto: Boolean!
    "A signed link that is valid for an hour. Null until the file has been fetched from Twilio."
    url: String
  }

  type MessageHistoryEntry {
    at: DateTime!
    "A message status, or attempt for a call to Twilio that did not send the text."
    status: String!
    detail: String
  }

  type MessagePage {
    nodes: [Message!]!
    nextCursor: String
  }

  input MessageFilter {
    outcome: MessageOutcome
    purpose: MessagePurpose
    agentId: String
    "0 finds messages without a code."
    errorCode: Int
    subject: String
    "The recipient."
    phone: String
    from: DateTime
    "Exclusive."
    to: DateTime
  }

  type Query {
    message(id: String!): Message @requireAuth
    messageStatus(sid: String!): Message @requireAuth
    "Newest first."
    messages(filter: MessageFilter, first: Int, after: String): MessagePage! @requireAuth
  }

  type Mutation {
    "The caller's own text. It ignores quiet hours; to someone who opted out, it is stored as suppressed."
    sendSms(to: String!, body: String!, idempotencyKey: String, photoIds: [String!]): Message!
      @requireAuth
  }
`
