export const schema = gql`
  "How a feed's columns and status codes are read, shown on the first records of its last run."
  type FeedMapping {
    feedName: String!
    "Null until the feed has been read once."
    format: String
    "Those that may be chosen, which leaves out the private ones."
    columns: [FeedColumn!]!
    privateColumns: [String!]!
    fields: [FeedFieldMapping!]!
    statuses: [FeedStatusMapping!]!
    preview: [FeedPreviewListing!]!
    "{columns: {field: column or null}, statuses: {key: status}, defaults: {field: value}}"
    corrections: JSON!
  }

  type FeedColumn {
    name: String!
    example: String
  }

  type FeedFieldMapping {
    field: String!
    label: String!
    columns: [String!]!
    confidence: Float!
    isCorrected: Boolean!
    isUncertain: Boolean!
    "Null when the field takes no default, and empty when it takes any text."
    defaultChoices: [String!]
  }

  type FeedStatusMapping {
    key: String!
    code: String!
    count: Int!
    "Null when the code is not known."
    status: String
    isCorrected: Boolean!
    isUncertain: Boolean!
  }

  type FeedPreviewListing {
    position: Int!
    mlsId: String
    status: String
    offer: String!
    price: Float
    streetAddress: String
    city: String
    state: String
    postalCode: String
    bedrooms: Float
    bathrooms: Float
    livingArea: Float
    remarks: String
    photoCount: Int!
    problems: [String!]!
  }

  type Query {
    "With corrections, tries those in place of the saved ones."
    feedMapping(feedId: String!, corrections: JSON): FeedMapping! @requireAuth
  }

  type Mutation {
    "Replaces the feed's corrections and imports it again."
    saveFeedMapping(feedId: String!, corrections: JSON!): FeedMapping! @requireAuth
  }
`
