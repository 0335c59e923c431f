export const schema = gql`
  "A post as a simulated network holds it."
  type SandboxPost {
    id: String!
    network: SocialNetwork!
    author: String!
    text: String!
    imageUrls: [String!]!
    at: DateTime!
  }

  enum SandboxPostTrouble {
    "Every token stops working, as after a change of password."
    revoke
    "The next post is rejected."
    refuse
    "The next post is published, but the response is lost."
    lose_answer
  }

  type Query {
    "The latest 60."
    sandboxPosts(network: SocialNetwork): [SandboxPost!]! @requireAuth
  }

  type Mutation {
    "For admins."
    troubleSandboxNetwork(network: SocialNetwork!, trouble: SandboxPostTrouble!): Boolean!
      @requireAuth
  }
`
