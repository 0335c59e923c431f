export const schema = gql`
  enum Role {
    admin
    agent
  }

  "Everyone who logs in. Admins also run the installation."
  type Agent {
    id: String!
    name: String!
    email: String!
    phone: String
    timeZone: String!
    role: Role!
    "The weekly availability rules that this agent's new properties start with."
    defaultHours: JSON!
    active: Boolean!
  }

  input ProfileInput {
    name: String
    phone: String
    timeZone: String
    defaultHours: JSON
  }

  type Query {
    me: Agent! @requireAuth
    "Whom the caller may assign work to: everyone for an admin, themselves for an agent."
    agents(includeDeactivated: Boolean): [Agent!]! @requireAuth
  }

  type Mutation {
    updateProfile(input: ProfileInput!): Agent! @requireAuth
    changeAgentAccess(id: String!, role: Role, active: Boolean): Agent!
      @requireAuth(roles: ["admin"])
  }
`
