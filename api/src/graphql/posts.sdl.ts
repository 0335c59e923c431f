export const schema = gql`
  enum PostState {
    review
    draft
    scheduled
    posted
    failed
    skipped
    retracted
  }

  enum PostEvent {
    new
    price_change
    open_house
    pending
    sold
    back_on_market
  }

  "One event of one listing on one account."
  type Post {
    id: String!
    "The value of p in its link."
    code: String!
    listingId: String!
    "Shared by the posts of one event."
    changeId: String!
    event: PostEvent!
    headline: String!
    address: String!
    account: SocialAccount!
    state: PostState!
    "Why it needs review, is waiting, was skipped or failed."
    reason: String
    text: String!
    edited: Boolean!
    "Changes whenever the listing values that the text uses change."
    basis: String!
    concerns: [WordingConcern!]!
    "Empty for a moment while they are prepared."
    imageUrls: [String!]!
    dueAt: DateTime
    publishing: Boolean!
    "It failed, but the network may have published it anyway."
    outcomeUnknown: Boolean!
    retracting: Boolean!
    url: String
    postedAt: DateTime
    createdAt: DateTime!
    attempts: [PostAttempt!]!
    "The posts of the same event, this one included."
    siblings: [Post!]!
  }

  "A phrase that may be a fair housing issue. Positions count UTF-16 units."
  type WordingConcern {
    phrase: String!
    start: Int!
    end: Int!
    why: String!
  }

  type PostAttempt {
    id: Int!
    isRetraction: Boolean!
    outcome: String!
    httpStatus: Int
    detail: String
    at: DateTime!
  }

  type PostPage {
    nodes: [Post!]!
    nextCursor: String
  }

  type PostCount {
    state: PostState!
    count: Int!
  }

  type PostTextCheck {
    "As the network counts it."
    length: Int!
    maxLength: Int!
    problem: String
    concerns: [WordingConcern!]!
  }

  type PostApprovals {
    approved: Int!
    "Drafts whose listing had changed, so they were skipped or flagged for review instead."
    setAside: Int!
  }

  type Query {
    posts(states: [PostState!], listingId: String, first: Int, after: String): PostPage!
      @requireAuth
    postCounts(listingId: String): [PostCount!]! @requireAuth
    post(id: String!): Post! @requireAuth
    checkPostText(id: String!, text: String!): PostTextCheck! @requireAuth
  }

  type Mutation {
    "With no text, it is rewritten from the listing. A text edited from an earlier basis needs review."
    editPost(id: String!, text: String, basis: String): Post! @requireAuth
    "Also retries a failed post. now ignores posting hours, spacing and the daily cap."
    approvePost(id: String!, now: Boolean, despiteReview: Boolean): Post! @requireAuth
    "Approves those of up to 200 posts that are drafts, unless they may be on the network already."
    approvePosts(ids: [String!]!, now: Boolean): PostApprovals! @requireAuth
    skipPost(id: String!): Post! @requireAuth
    restorePost(id: String!): Post! @requireAuth
    "Deletes it from the network."
    retractPost(id: String!): Post! @requireAuth
  }
`
