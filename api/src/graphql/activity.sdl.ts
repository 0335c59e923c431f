export const schema = gql`
  "Who changed what."
  type AuditEntry {
    id: String!
    at: DateTime!
    actorName: String!
    "session, api_key, link or terminal"
    via: String!
    "The mutation, route or script."
    action: String!
    "The action in words."
    title: String!
    subjects: [AuditSubject!]!
    "By field: the new value if it is a number, a boolean, a time or a choice, else null."
    changes: JSON!
    address: String
    correlationId: String!
  }

  type AuditSubject {
    recordId: String!
    kind: String!
    "As it was then. Null where it would name a client."
    name: String
    path: String
  }

  type AuditPage {
    nodes: [AuditEntry!]!
    nextCursor: String
  }

  type TraceStep {
    at: DateTime!
    "change, send, attempt, receipt, job, attention or fault"
    kind: String!
    title: String!
    detail: String
    isProblem: Boolean!
    path: String
  }

  type Trace {
    steps: [TraceStep!]!
    "False when only the first 50 records of some kind are shown."
    isComplete: Boolean!
  }

  type Query {
    "Newest first."
    auditLog(actorId: String, recordId: String, first: Int, after: String): AuditPage!
      @requireAuth(roles: ["admin"])
    "What one request caused, oldest first."
    trace(correlationId: String!): Trace! @requireAuth(roles: ["admin"])
  }
`
