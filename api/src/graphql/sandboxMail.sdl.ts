export const schema = gql`
  enum MailServerBehavior {
    working
    busy
    hangs_up
    wrong_password
    unknown_address
    accepts_silently
  }

  type SandboxEmail {
    id: String!
    from: String!
    to: [String!]!
    subject: String!
    text: String!
    receivedAt: DateTime!
  }

  type SandboxMailbox {
    behavior: MailServerBehavior!
    "Newest first. An agent sees only mail sent to them or for them."
    mail: [SandboxEmail!]!
  }

  type Query {
    sandboxMailbox: SandboxMailbox! @requireAuth
  }

  type Mutation {
    setMailServerBehavior(behavior: MailServerBehavior!): Boolean! @requireAuth
  }
`
