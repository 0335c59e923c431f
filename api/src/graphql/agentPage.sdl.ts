export const schema = gql`
  type BookablePropertyPage {
    nodes: [BookableProperty!]!
    nextCursor: String
  }

  type PublicAgent {
    name: String!
    brokerageName: String!
  }

  type Query {
    publicAgent(id: String!): PublicAgent @skipAuth
    "Those that take bookings, without listings that may not be shown."
    publicProperties(agentId: String!, first: Int, after: String): BookablePropertyPage! @skipAuth
  }
`
