export const schema = gql`
  type Installation {
    "sandbox or live"
    mode: String!
    "Empty until an admin has given it."
    brokerageName: String!
    "Whether a forgotten password can be reset by email."
    sendsEmail: Boolean!
    "Null in live mode."
    sandboxLogin: SandboxLogin
  }

  type SandboxLogin {
    email: String!
    password: String!
  }

  type Query {
    installation: Installation! @skipAuth
  }

  type Mutation {
    renameBrokerage(name: String!): Installation! @requireAuth(roles: ["admin"])
  }
`
