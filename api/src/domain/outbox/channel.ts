import type { Send, SendReasonCode } from '@prisma/client'

import type { AttentionLink } from 'src/domain/attention'
import type { Tx } from 'src/lib/db'
import type { ProviderError } from 'src/providers/failure'

export interface SendResult {
  /** Stores the provider's answer, in the transaction that marks the send done. */
  record: (tx: Tx) => Promise<unknown>
  httpStatus?: number
  detail?: string
}

/** Says why the provider may not be called now. Neither waiting nor pausing uses up an attempt. */
export type SendBlocker = (
  | { drop: string }
  | { waitUntil: Date; reason?: string }
  | { pauseFor: string; reason: string }
) & { reasonCode?: SendReasonCode }

export type SendPlan = SendBlocker | { call: () => Promise<SendResult> }

/** `not_performed` causes another call, so return it only when certain or when a repeat is safe. */
export type SendVerification = SendResult | 'not_performed' | 'unsure'

/** Implements one kind of effect on the outside world: texts, emails, calendar writes or posts. */
export interface SendChannel {
  name: string
  maxAttempts?: number
  /**
   * Does everything that is safe to repeat, such as last checks, rate limiting and uploads. The
   * returned `call` does the one step that is not.
   */
  prepare(send: Send): Promise<SendPlan>
  /** Asks the provider whether an ambiguous call took effect. */
  verify(send: Send): Promise<SendVerification>
  /**
   * Names the send in an attention item, such as "Text to Avery Sample". Returns null if the
   * channel reports this outcome itself.
   */
  describe(tx: Tx, send: Send): Promise<{ name: string; link?: AttentionLink } | null>
  /**
   * Runs in the transaction of each change of state that a worker or a person makes, except to
   * `sending`. On a `reconnect` failure this is where the channel flags its connection.
   */
  onChange(tx: Tx, send: Send, failure?: ProviderError): Promise<void>
}

/** Lets the area that created a send cancel or postpone it at the last moment. */
export type SendCondition = (send: Send) => Promise<SendBlocker | null>

export interface Outbox {
  channels: Record<string, SendChannel>
  conditions: Record<string, SendCondition>
}
