export const schema = gql`
  enum CheckStatus {
    "Not set up, which is not an error."
    off
    ok
    warning
    failing
  }

  type SetupCheck {
    id: String!
    title: String!
    "The worst of its findings."
    status: CheckStatus!
    findings: [CheckFinding!]!
    "What to paste into the provider's console."
    addresses: [CheckAddress!]!
    advice: [String!]!
    link: AttentionLink
  }

  type CheckFinding {
    status: CheckStatus!
    text: String!
  }

  type CheckAddress {
    label: String!
    url: String!
  }

  "A time during which something was wrong."
  type Incident {
    id: String!
    title: String!
    detail: String!
    startedAt: DateTime!
    endedAt: DateTime
    deliveries: [AlertDelivery!]!
  }

  type AlertDelivery {
    "started or ended"
    phase: String!
    "An email address; null for the webhook."
    address: String
    "The state of its send, such as pending, done or failed."
    state: String!
    reason: String
  }

  type IncidentPage {
    nodes: [Incident!]!
    nextCursor: String
  }

  "An unexpected error."
  type Fault {
    id: String!
    at: DateTime!
    summary: String!
    correlationId: String!
  }

  type FaultPage {
    nodes: [Fault!]!
    nextCursor: String
  }

  type Query {
    "Tests every connection, which takes up to ten seconds."
    setupChecks: [SetupCheck!]! @requireAuth(roles: ["admin"])
    "True in live mode until the first showing is booked."
    isNewInstallation: Boolean! @requireAuth(roles: ["admin"])
    "Newest first."
    incidents(first: Int, after: String): IncidentPage! @requireAuth(roles: ["admin"])
    faults(first: Int, after: String): FaultPage! @requireAuth(roles: ["admin"])
  }

  type Mutation {
    sendTestText(to: String!): Message! @requireAuth(roles: ["admin"])
    sendTestAlert: Incident! @requireAuth(roles: ["admin"])
  }
`
