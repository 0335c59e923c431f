export const schema = gql`
  enum FeedKind {
    upload
    http
    ftp
    sftp
    reso
    rets
  }

  "Which of a feed's listings are the brokerage's own."
  enum FeedScope {
    undecided
    all
    offices
  }

  enum FeedRunState {
    queued
    running
    done
    held
    discarded
    failed
  }

  enum FeedRunTrigger {
    schedule
    manual
    upload
    script
    mapping
  }

  "A file is uploaded with POST /feeds/{id}/file."
  type Feed {
    id: String!
    name: String!
    kind: FeedKind!
    connection: FeedConnection
    "The pinned fingerprint of an SFTP server's key."
    hostKey: String
    "Null when it is read only on request."
    everyMinutes: Int
    "Null, despite a schedule, while paused by a rejected login."
    nextRunAt: DateTime
    importedAt: DateTime
    announceBacklog: Boolean!
    scope: FeedScope!
    ownOffices: [String!]!
    offices: [FeedOffice!]!
    counts: FeedCounts!
    "Newest first."
    runs(first: Int): [FeedRun!]!
    heldRun: FeedRun
  }

  "Secrets are never returned."
  type FeedConnection {
    url: String!
    username: String
    tokenUrl: String
    oauthScope: String
    query: String
    className: String
    userAgent: String
    "The names of the secrets that are stored."
    secrets: [String!]!
  }

  type FeedOffice {
    "Empty for the listings that name none."
    name: String!
    listings: Int!
  }

  type FeedCounts {
    listings: Int!
    ours: Int!
    inReview: Int!
  }

  type FeedRun {
    id: String!
    trigger: FeedRunTrigger!
    state: FeedRunState!
    fileName: String
    rows: Int!
    duplicates: Int!
    added: Int!
    updated: Int!
    removed: Int!
    announced: Int!
    warnings: [String!]!
    "Why it failed or needs review."
    reason: String
    createdAt: DateTime!
    finishedAt: DateTime
  }

  type FeedPage {
    nodes: [Feed!]!
    nextCursor: String
  }

  "In an update, a secret left out is kept as long as the server stays the same."
  input FeedConnectionInput {
    url: String!
    "Also the OAuth client id."
    username: String
    "Also the OAuth client secret, or the passphrase of the private key."
    password: String
    token: String
    privateKey: String
    tokenUrl: String
    oauthScope: String
    "An OData filter or a DMQL2 query."
    query: String
    className: String
    userAgent: String
    userAgentPassword: String
  }

  input CreateFeedInput {
    name: String!
    kind: FeedKind!
    connection: FeedConnectionInput
    everyMinutes: Int
    "Post what the first import finds."
    announceBacklog: Boolean
  }

  input UpdateFeedInput {
    name: String!
    connection: FeedConnectionInput
    "Keeps only the secrets that this connection gives."
    forgetSecrets: Boolean
    everyMinutes: Int
  }

  type Query {
    feeds(first: Int, after: String): FeedPage! @requireAuth
    feed(id: String!): Feed @requireAuth
  }

  type Mutation {
    createFeed(input: CreateFeedInput!): Feed! @requireAuth
    updateFeed(id: String!, input: UpdateFeedInput!): Feed! @requireAuth
    deleteFeed(id: String!): Boolean! @requireAuth
    runFeedNow(id: String!): FeedRun! @requireAuth
    "Null offices means that every listing in the feed is the brokerage's own."
    chooseFeedOffices(id: String!, offices: [String!]): Feed! @requireAuth
    forgetFeedHostKey(id: String!): Feed! @requireAuth
    decideHeldFeedRun(runId: String!, accept: Boolean!): Boolean! @requireAuth
  }
`
