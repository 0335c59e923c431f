export const schema = gql`
  "Lets a program act as the key's owner."
  type ApiKey {
    id: String!
    name: String!
    lastFour: String!
    ownerName: String!
    lastUsedAt: DateTime
    createdAt: DateTime!
  }

  type IssuedApiKey {
    apiKey: ApiKey!
    "Shown only once."
    secret: String!
  }

  type Query {
    "The keys in use: the caller's own, or everyone's for an admin."
    apiKeys: [ApiKey!]! @requireAuth
  }

  type Mutation {
    createApiKey(name: String!): IssuedApiKey! @requireAuth
    revokeApiKey(id: String!): Boolean! @requireAuth
  }
`
