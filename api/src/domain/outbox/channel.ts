import type { Send } from '@prisma/client'

import type { AttentionLink } from 'src/domain/attention/attention'
import type { Tx } from 'src/lib/db'
import type { ProviderError } from 'src/providers/failure'

export interface Performed {
  /** Stores the provider's answer, in the transaction that marks the send done. */
  record: (tx: Tx) => Promise<unknown>
  httpStatus?: number
  detail?: string
}

/** Reasons not to call the provider now. Neither waiting nor holding uses up an attempt. */
export type Objection =
  | { drop: string }
  | { waitUntil: Date; reason?: string }
  | { holdFor: string; reason: string }

export type Plan = Objection | { call: () => Promise<Performed> }

/** `not_performed` leads to another call, so answer it only when certain or when repeating is safe. */
export type Finding = Performed | 'not_performed' | 'unsure'

/** One kind of effect on the outside world: texts, emails, calendar writes, posts. */
export interface Channel {
  name: string
  maxAttempts?: number
  /** All that is safe to repeat: last checks, pacing, uploads. `call` does the one thing that is not. */
  prepare(send: Send): Promise<Plan>
  /** Asks the provider whether an ambiguous call took effect. */
  verify(send: Send): Promise<Finding>
  /** For "Needs attention": "Text to Avery Sample". Null when the channel reports this outcome itself. */
  describe(tx: Tx, send: Send): Promise<{ name: string; link?: AttentionLink } | null>
  /**
   * Runs in the transaction of each change of state that a worker or a person makes, except to
   * `sending`. On a `reconnect` failure this is where the channel flags its connection.
   */
  onChange(tx: Tx, send: Send, failure?: ProviderError): Promise<void>
}

/** Lets the area that asked for a send withdraw or postpone it at the last moment. */
export type Condition = (send: Send) => Promise<Objection | null>

export interface Outbox {
  channels: Record<string, Channel>
  conditions: Record<string, Condition>
}
