export const schema = gql`
  enum FollowUpStatus {
    scheduled
    sent
    canceled
    skipped
  }

  "skipped includes canceled follow-ups; other lists events that are not meetings with a client."
  enum FollowUpView {
    coming
    sent
    skipped
    other
  }

  "One text to one person after one meeting, or the reason why there is none."
  type FollowUp {
    id: String!
    meetingTitle: String
    meetingEndsAt: DateTime!
    "0 for the text after the meeting, then the rule's later steps."
    step: Int!
    name: String
    email: String
    phone: String
    contactId: String
    sendAt: DateTime!
    status: FollowUpStatus!
    "Why it is not going out, or what it waits for."
    reason: String
    "What was sent, or would be."
    body: String
    needsApproval: Boolean!
    "Whether adding a number or consent would fix it."
    mendable: Boolean!
    "Whether sendFollowUpNow can override what stopped it."
    sendable: Boolean!
    message: Message
    repliedAt: DateTime
  }

  type FollowUpPage {
    nodes: [FollowUp!]!
    nextCursor: String
  }

  "Over the last 90 days. The rates run from 0 to 1."
  type FollowUpStats {
    sent: Int!
    deliveryRate: Float
    replyRate: Float
  }

  input EditFollowUpInput {
    "An empty body restores the rule's template."
    body: String
    sendAt: DateTime
  }

  input MendFollowUpInput {
    phone: String
    smsConsent: Boolean
  }

  type Query {
    "Without a view, all of them, the most recently planned first."
    followUps(view: FollowUpView, first: Int, after: String): FollowUpPage! @requireAuth
    followUpStats: FollowUpStats! @requireAuth
  }

  type Mutation {
    editFollowUp(id: String!, input: EditFollowUpInput!): FollowUp! @requireAuth
    approveFollowUp(id: String!): FollowUp! @requireAuth
    "Sends it now, even in quiet hours, but never without consent."
    sendFollowUpNow(id: String!): FollowUp! @requireAuth
    cancelFollowUp(id: String!): FollowUp! @requireAuth
    mendFollowUp(id: String!, input: MendFollowUpInput!): FollowUp! @requireAuth
  }
`
