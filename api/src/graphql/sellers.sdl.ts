export const schema = gql`
  enum PriceOpinion {
    low
    right
    high
  }

  type Feedback {
    showingId: String!
    clientName: String!
    "From 1 to 5."
    rating: Int!
    price: PriceOpinion
    comment: String
    "Whether the seller sees the rating and the opinion of the price."
    shared: Boolean!
    "The words that the seller sees."
    sharedComment: String
    at: DateTime!
  }

  type FeedbackForm {
    address: String!
    agentName: String!
    "What they have already answered."
    rating: Int
  }

  input FeedbackInput {
    rating: Int!
    price: PriceOpinion
    comment: String
  }

  type SellerReportLink {
    url: String!
    weeklyPhone: String
    weeklyEmail: String
  }

  input SellerReportInput {
    weeklyPhone: String
    weeklyEmail: String
  }

  type ReportWeek {
    "Its Monday, as YYYY-MM-DD."
    startsOn: String!
    showings: Int!
  }

  type SharedFeedback {
    rating: Int!
    price: PriceOpinion
    comment: String
  }

  type ReportNetwork {
    network: SocialNetwork!
    posts: Int!
    visits: Int!
  }

  "What a seller sees. It names no visitor."
  type SellerReportContent {
    address: String!
    timeZone: String!
    photoUrl: String
    agentName: String!
    brokerageName: String!
    showingsHeld: Int!
    showingsComing: Int!
    openHouseVisitors: Int!
    weeks: [ReportWeek!]!
    feedback: [SharedFeedback!]!
    networks: [ReportNetwork!]!
  }

  type NetworkFunnel {
    network: SocialNetwork!
    posts: Int!
    visits: Int!
    bookings: Int!
    completed: Int!
  }

  type ListingFunnel {
    listingId: String!
    propertyId: String
    address: String!
    networks: [NetworkFunnel!]!
  }

  type Query {
    feedbackForm(token: String!): FeedbackForm @skipAuth
    sellerReport(token: String!): SellerReportContent @skipAuth
    "Newest first, up to 200."
    feedbackOn(propertyId: String!): [Feedback!]! @requireAuth
    sellerReportLink(propertyId: String!): SellerReportLink @requireAuth
    "The 50 listings posted most recently."
    funnels(propertyId: String): [ListingFunnel!]! @requireAuth
  }

  type Mutation {
    giveFeedback(token: String!, input: FeedbackInput!): Boolean! @skipAuth
    shareFeedback(showingId: String!, shared: Boolean!, comment: String): Feedback! @requireAuth
    "Makes the private link if there is none, and sets who gets it each week."
    shareSellerReport(propertyId: String!, input: SellerReportInput!): SellerReportLink!
      @requireAuth
    revokeSellerReport(propertyId: String!): Boolean! @requireAuth
  }
`
