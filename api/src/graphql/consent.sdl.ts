export const schema = gql`
  enum ConsentChange {
    granted
    opted_out
    opted_in
    paused
    resumed
  }

  type ConsentEvent {
    id: String!
    phone: String!
    contactName: String
    change: ConsentChange!
    "The change and its source in plain words."
    title: String!
    how: String!
    "What they agreed to or wrote. Null when it came through another agent."
    wording: String
    recordedBy: String
    at: DateTime!
  }

  type ConsentEventPage {
    nodes: [ConsentEvent!]!
    nextCursor: String
  }

  enum SuppressionKind {
    phone
    email
    domain
  }

  "Someone who gets no automatic texts from any agent."
  type Suppression {
    id: String!
    kind: SuppressionKind!
    value: String!
    note: String
    createdAt: DateTime!
  }

  type SuppressionPage {
    nodes: [Suppression!]!
    nextCursor: String
  }

  type Query {
    "Newest first. The search is part of a phone number."
    consentEvents(
      search: String
      change: ConsentChange
      first: Int
      after: String
    ): ConsentEventPage! @requireAuth
    "An agent sees the entries they added."
    suppressions(first: Int, after: String): SuppressionPage! @requireAuth
  }

  type Mutation {
    "The value is a phone number, an email address or a domain."
    addSuppression(value: String!, note: String): Suppression! @requireAuth
    removeSuppression(id: String!): Boolean! @requireAuth
  }
`
