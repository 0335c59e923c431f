export const schema = gql`
  "Something that needs a person's decision."
  type AttentionItem {
    id: String!
    kind: String!
    title: String!
    cause: String!
    link: AttentionLink
    actions: [AttentionAction!]!
    correlationId: String!
    raisedAt: DateTime!
  }

  type AttentionLink {
    path: String!
    label: String!
  }

  type AttentionAction {
    id: String!
    label: String!
  }

  type AttentionPage {
    nodes: [AttentionItem!]!
    nextCursor: String
  }

  type Query {
    attentionItems(first: Int, after: String): AttentionPage! @requireAuth
    attentionCount: Int! @requireAuth
  }

  type Mutation {
    resolveAttentionItem(id: String!, action: String!): Boolean! @requireAuth
  }
`
