export const schema = gql`
  enum InboxView {
    "The caller's conversations and the shared queue."
    mine
    unread
    shared
    "Every agent's conversations. Only for admins."
    all
  }

  "One agent's conversation with one phone."
  type Thread {
    id: String!
    phone: String!
    name: String!
    contactId: String
    "Null in the shared queue."
    agentId: String
    agentName: String
    unread: Int!
    lastAt: DateTime
    lastMessage: Message
    "Why automatic texts do not go to this phone; only an opt-out also stops the agent's own."
    bar: TextingBar
  }

  enum TextingBarKind {
    opted_out
    suppressed
    no_consent
    flagged
    paused
  }

  type TextingBar {
    kind: TextingBarKind!
    reason: String!
  }

  type ThreadPage {
    nodes: [Thread!]!
    nextCursor: String
  }

  type Query {
    threads(view: InboxView = mine, search: String, first: Int, after: String): ThreadPage!
      @requireAuth
    thread(id: String!): Thread @requireAuth
    "Newest first."
    threadMessages(threadId: String!, first: Int, after: String): MessagePage! @requireAuth
    "Conversations with unread texts: the caller's own and the shared queue's."
    unreadCount: Int! @requireAuth
  }

  type Mutation {
    "The caller's conversation with a phone, or that of the contact's agent, started if there is none."
    openThread(phone: String!, contactId: String): Thread! @requireAuth
    "Takes a conversation from the shared queue. It may merge into one that the caller has."
    claimThread(id: String!): Thread! @requireAuth
    "Has no effect on another agent's conversation."
    markThreadRead(id: String!): Thread! @requireAuth
    "Answering a conversation in the shared queue claims it."
    replyToThread(
      id: String!
      body: String!
      idempotencyKey: String
      photoIds: [String!]
    ): Message! @requireAuth
    "Resolves an unclear request to stop."
    settleThreadPause(id: String!, optOut: Boolean!): Thread! @requireAuth
    unflagThreadNumber(id: String!): Thread! @requireAuth
  }
`
