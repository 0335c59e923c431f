import type { Tx } from 'src/lib/db'

export interface InboundText {
  messageId: string
  /** E.164. */
  from: string
  body: string
  /** The whole body in capitals without surrounding spaces or punctuation: " c. " is "C". */
  keyword: string
  /** What the text did to the sender's consent, if anything. */
  consentChange: 'opted_out' | 'opted_in' | null
}

/**
 * Lets another area act on an inbound text, once, in the transaction that stores it. The first
 * string returned goes back as the reply, unless the sender has opted out.
 */
export type Responder = (tx: Tx, text: InboundText) => Promise<string | null>
