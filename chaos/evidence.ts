// The goals are checked against this data, which comes from three independent sources.

export interface TimeRange {
  start: number
  end: number
}

/** The requests that the API acknowledged to its callers. */
export interface Acknowledged {
  /** `ids` has an entry for each response that accepted the booking. `times` are its valid starts. */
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

/** The rows in the database. */
export interface Rows {
  showings: (TimeRange & { id: string; client: string; agentId: string; status: string })[]
  sends: { id: string; channel: string; state: string; subject: string | null }[]
  messages: { id: string; sid: string | null; status: string }[]
  posts: { street: string; network: string; sendId: string | null }[]
  /** The subjects of the open items under "Needs attention". */
  attentionSubjects: string[]
}

/** The records that the simulators hold. */
export interface Received {
  /** `id` is our message's ID, read from the text's callback URL. */
  texts: { id: string | null; sid: string; to: string; body: string; status: string }[]
  inboundSids: string[]
  emailIds: string[]
  /** Alerts to the webhook carry no ID, so they can only be counted. */
  alerts: number
  /** `showingId` is null for an event that the agent created. */
  events: (TimeRange & { agentId: string; showingId: string | null })[]
  posts: { street: string; network: string }[]
}

export interface Stall {
  work: string
  ms: number
}

export interface Evidence {
  acknowledged: Acknowledged
  rows: Rows
  received: Received
  stalls: Stall[]
  crashes: string[]
}
