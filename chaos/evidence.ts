// What the comparison is given: plain data from three sources that know nothing of each other.

export interface Span {
  start: number
  end: number
}

/** What callers were told. */
export interface Promises {
  /** `ids` has one entry for each answer that accepted it; `times` are the starts it may now have. */
  bookings: {
    client: string
    ids: string[]
    status: 'confirmed' | 'requested' | 'canceled'
    times: number[]
  }[]
  texts: { key: string; ids: string[] }[]
  /** The street of each listing that is to be posted on every network. */
  listings: string[]
}

/** What the database holds. */
export interface Rows {
  showings: (Span & { id: string; client: string; agentId: string; status: string })[]
  sends: { id: string; channel: string; state: string; subject: string | null }[]
  messages: { id: string; sid: string | null; status: string }[]
  posts: { street: string; network: string; sendId: string | null }[]
  /** The subjects of the open items under "Needs attention". */
  listed: string[]
}

/** What the simulators hold. */
export interface Received {
  /** `id` is ours, from the text's callback address. */
  texts: { id: string | null; sid: string; to: string; body: string; status: string }[]
  inboundSids: string[]
  emailIds: string[]
  /** Alerts to the webhook carry no id, so they can only be counted. */
  alerts: number
  /** An event of the agent's own has no `showingId`. */
  events: (Span & { agentId: string; showingId: string | null })[]
  posts: { street: string; network: string }[]
}

export interface Stall {
  work: string
  ms: number
}

export interface Evidence {
  promises: Promises
  rows: Rows
  received: Received
  stalls: Stall[]
  crashes: string[]
}
