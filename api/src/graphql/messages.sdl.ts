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

  "A text, in or out."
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
    purpose: MessagePurpose!
    agentId: String
    contactId: String
    threadId: String
    segments: Int!
    photoCount: Int!
    "When it went out or came in; until then, when it is due."
    at: DateTime!
    sentAt: DateTime
    deliveredAt: DateTime
    createdAt: DateTime!
    updatedAt: DateTime!
  }

  type Query {
    "Conversations with unread texts: the caller's own and the shared queue's."
    unreadCount: Int! @requireAuth
  }
`
