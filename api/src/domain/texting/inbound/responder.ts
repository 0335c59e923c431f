import type { Tx } from 'src/lib/db'

export interface InboundText {
  messageId: string
  /** The number is in E.164. */
  from: string
  body: string
  /** Holds the body in upper case without surrounding spaces or punctuation, so " c. " is "C". */
  keyword: string
  /** Says how the text changed the sender's consent, if it did. */
  consentChange: 'opted_out' | 'opted_in' | null
}

/**
 * Lets another area act on an inbound text, once, in the transaction that stores it. The first
 * string returned goes back as the reply, unless the sender has opted out.
 */
export type TextResponder = (tx: Tx, text: InboundText) => Promise<string | null>
