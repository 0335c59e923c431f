export const schema = gql`
  "A simulated phone."
  type SandboxPhone {
    phone: String!
    "Whose it is, if known."
    name: String
    lastBody: String!
    lastAt: DateTime!
  }

  type SandboxText {
    sid: String!
    "Written on the phone, as opposed to received by it."
    outgoing: Boolean!
    ourNumber: String!
    body: String!
    photoSids: [String!]!
    at: DateTime!
  }

  type SandboxTwilioAccount {
    sid: String!
    authToken: String!
    numbers: [String!]!
  }

  # The simulated phones hold every agent's texts, so these are for admins.
  type Query {
    sandboxPhones: [SandboxPhone!]! @requireAuth
    sandboxTexts(phone: String!): [SandboxText!]! @requireAuth
    "As a data URL."
    sandboxPhoto(sid: String!): String @requireAuth
    "The main account first."
    sandboxTwilioAccounts: [SandboxTwilioAccount!]! @requireAuth
  }

  type Mutation {
    "Texts the brokerage from a simulated phone, and returns that phone's number in E.164."
    sendSandboxText(from: String!, body: String!, withPhoto: Boolean): String! @requireAuth
  }
`
