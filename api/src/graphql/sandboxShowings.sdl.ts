export const schema = gql`
  type Mutation {
    "Sends a showing's next reminder without waiting for its time. Sandbox only."
    sandboxRemindNow(showingId: String!): Boolean! @requireAuth
    "Puts a confirmed showing into the recent past, as if it had taken place. Sandbox only."
    sandboxFinishShowing(showingId: String!): Boolean! @requireAuth
  }
`
