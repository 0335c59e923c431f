export const schema = gql`
  enum ListingStatus {
    coming_soon
    active
    pending
    closed
    off_market
    other
  }

  enum ListingChangeKind {
    new
    price_change
    open_house
    pending
    sold
    back_on_market
    removed
    off_market
  }

  "Whether a change was queued for posting, and if not, why."
  enum Announcement {
    announced
    waiting
    backlog
    not_ours
    not_allowed
    duplicate
    outdated
    correction
    not_news
  }

  "The feed's values with the agent's overrides applied."
  type Listing {
    id: String!
    feedId: String!
    feedName: String!
    mlsId: String
    status: ListingStatus!
    isRental: Boolean!
    price: Float
    closePrice: Float
    streetAddress: String
    city: String
    state: String
    postalCode: String
    locality: String!
    timeZone: String!
    bedrooms: Float
    bathrooms: Float
    livingArea: Float
    yearBuilt: Int
    propertyType: String
    features: [String!]!
    schoolDistrict: String
    "As the public sees it."
    description: String
    openHouseStartsAt: DateTime
    officeName: String
    listAgentName: String
    agentName: String!
    propertyId: String
    isOurs: Boolean!
    mayShow: Boolean!
    mayShowAddress: Boolean!
    needsReview: Boolean!
    "Any of price, address, photo, status, and check for a malformed row."
    missing: [String!]!
    "The fields whose value is the agent's and not the feed's."
    mended: [String!]!
    "Null when it has no public page."
    publicUrl: String
    "Null when it can be posted."
    whyNotPostable: String
    thumbnailUrl: String
    "One is added with POST /listings/{id}/photos."
    photos: [ListingPhoto!]!
    photosDueAt: DateTime
    photoError: String
    "Newest first."
    changes: [ListingChange!]!
    removedAt: DateTime
    updatedAt: DateTime!
  }

  type ListingPhoto {
    id: String!
    url: String!
    thumbnailUrl: String!
    isUploaded: Boolean!
  }

  type ListingChange {
    id: String!
    kind: ListingChangeKind!
    price: Float
    previousPrice: Float
    openHouseStartsAt: DateTime
    announcement: Announcement!
    createdAt: DateTime!
  }

  type ListingPage {
    nodes: [Listing!]!
    nextCursor: String
  }

  "Null removes the override, so the feed's value applies again."
  input MendListingInput {
    price: Float
    status: ListingStatus
    streetAddress: String
    city: String
    state: String
    postalCode: String
  }

  type Query {
    listings(
      search: String
      status: ListingStatus
      needsReview: Boolean
      isOurs: Boolean
      feedId: String
      first: Int
      after: String
    ): ListingPage! @requireAuth
    listingsInReview: Int! @requireAuth
    listing(id: String!): Listing @requireAuth
  }

  type Mutation {
    mendListing(id: String!, input: MendListingInput!): Listing! @requireAuth
    "Queues the listing for posting as it is now, such as one from a backlog."
    announceListing(id: String!): ListingChange! @requireAuth
    retryListingPhotos(id: String!): Listing! @requireAuth
    "Only one that an agent uploaded."
    removeListingPhoto(id: String!, photoId: String!): Listing! @requireAuth
  }
`
