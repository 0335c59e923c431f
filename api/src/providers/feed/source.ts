/** Everything needed to reach a feed. Which fields matter depends on its kind. */
export interface Connection {
  url: string
  /** Also the OAuth client id. */
  username?: string | null
  /** Also the OAuth client secret, and the passphrase of a private key. */
  password?: string | null
  token?: string | null
  privateKey?: string | null
  tokenUrl?: string | null
  oauthScope?: string | null
  /** An OData filter or a DMQL2 query. */
  query?: string | null
  className?: string | null
  userAgent?: string | null
  userAgentPassword?: string | null
}

export interface DeliveryRequest {
  /** Where a download may be saved. */
  path: string
  maxBytes: number
  /** From an earlier delivery; null asks for everything. */
  cursor: string | null
  /** Asks an incremental source which listings still exist. */
  withKeys: boolean
  /** The fingerprint the server's key must have, once known. */
  hostKey: string | null
}

export interface Delivery {
  content: { path: string } | { objects: AsyncIterable<unknown> }
  hostKey?: string
  /** Absent when the content is the whole feed. */
  incremental?: {
    /** Every listing that still exists, when asked for. */
    keys?: string[]
    /** Valid once the content has been read. */
    cursor(): string | null
  }
}

/** Throws only `ProviderError`s. */
export interface FeedSource {
  deliver(request: DeliveryRequest): Promise<Delivery>
  /** For a source that has its own way to photos; otherwise the reference is a public address. */
  photos?(reference: string): Promise<Buffer[]>
  close?(): Promise<void>
}
