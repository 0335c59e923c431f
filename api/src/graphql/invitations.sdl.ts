export const schema = gql`
  type Invitation {
    id: String!
    "Null in the first admin's invitation, because they enter their own."
    email: String
    role: Role!
    expiresAt: DateTime!
  }

  type IssuedInvitation {
    invitation: Invitation!
    "Shown only once."
    url: String!
  }

  input JoinInput {
    name: String!
    password: String!
    timeZone: String!
    phone: String
    "For the first admin only."
    email: String
    "For the first admin only."
    brokerageName: String
  }

  type Query {
    invitations: [Invitation!]! @requireAuth(roles: ["admin"])
    "Null when the link has expired or has been used."
    invitation(token: String!): Invitation @skipAuth
  }

  type Mutation {
    inviteAgent(email: String!, role: Role! = agent): IssuedInvitation!
      @requireAuth(roles: ["admin"])
    revokeInvitation(id: String!): Boolean! @requireAuth(roles: ["admin"])
    "Returns the email address to log in with."
    acceptInvitation(token: String!, input: JoinInput!): String! @skipAuth
  }
`
