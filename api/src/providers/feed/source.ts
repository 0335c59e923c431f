/** Holds everything needed to reach a feed. Which fields matter depends on its kind. */
export interface FeedConnection {
  url: string
  /** This is also the OAuth client ID. */
  username?: string | null
  /** This is also the OAuth client secret, or the passphrase of a private key. */
  password?: string | null
  token?: string | null
  privateKey?: string | null
  tokenUrl?: string | null
  oauthScope?: string | null
  /** This is an OData filter or a DMQL2 query. */
  query?: string | null
  className?: string | null
  userAgent?: string | null
  userAgentPassword?: string | null
}

export interface FeedFetchRequest {
  /** A download may be saved at this path. */
  path: string
  maxBytes: number
  /** The cursor comes from an earlier fetch. Null asks for everything. */
  cursor: string | null
  /** Asks an incremental source which listings still exist. */
  withKeys: boolean
  /** The server's key must have this fingerprint, once it is known. */
  hostKey: string | null
}

export interface FetchedFeed {
  content: { path: string } | { objects: AsyncIterable<unknown> }
  hostKey?: string
  /** This is absent when the content is the whole feed. */
  incremental?: {
    /** Lists every listing that still exists, if `withKeys` was set. */
    keys?: string[]
    /** Call this only after the content has been read. */
    cursor(): string | null
  }
}

/** Throws only `ProviderError`s. */
export interface FeedSource {
  fetchListings(request: FeedFetchRequest): Promise<FetchedFeed>
  /** Fetches photos in the source's own way. Without it, a reference is a public URL. */
  photos?(reference: string): Promise<Buffer[]>
  close?(): Promise<void>
}
