export const schema = gql`
  "How to connect to one of the sandbox's simulated MLS servers."
  type SimulatedFeed {
    kind: FeedKind!
    url: String!
    token: String
    username: String
    password: String
  }

  enum SimulatedMlsChange {
    price_cut
    open_house
    pending
    sold
    active
  }

  type Query {
    "Empty in live mode."
    simulatedFeeds: [SimulatedFeed!]! @requireAuth
    "Whether simulateMlsChange works for this listing."
    isSimulatedListing(id: String!): Boolean! @requireAuth
  }

  type Mutation {
    "Changes a listing at the simulated RESO server, and reads the feed."
    simulateMlsChange(id: String!, change: SimulatedMlsChange!): Boolean! @requireAuth
  }
`
