export const schema = gql`
  type SavedReply {
    id: String!
    title: String!
    body: String!
  }

  type Query {
    "The caller's saved replies."
    savedReplies: [SavedReply!]! @requireAuth
  }

  type Mutation {
    "Replaces the caller's saved reply of the same title, if there is one."
    saveReply(title: String!, body: String!): SavedReply! @requireAuth
    deleteSavedReply(id: String!): Boolean! @requireAuth
  }
`
