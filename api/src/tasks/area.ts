import type { AttentionHandler } from 'src/domain/attention/attention'
import type { Responder } from 'src/domain/messaging/responder'
import type { Channel, Condition } from 'src/domain/outbox/channel'
import type { Job } from 'src/lib/queue'

export interface Handler {
  job: Job<unknown>
  run: (payload: unknown) => Promise<unknown>
  /** A crontab time in UTC. */
  schedule?: string
}

/** What one area of the product plugs into the worker. This is how areas react without importing each other. */
export interface Area {
  handlers?: Handler[]
  channels?: Channel[]
  conditions?: Record<string, Condition>
  responders?: Responder[]
  /** By the item's kind. */
  attention?: Record<string, AttentionHandler>
}

/** Several areas may handle one job; a failure in any of them repeats all. */
export const on = <Payload>(
  job: Job<Payload>,
  run: (payload: Payload) => Promise<unknown>
): Handler => ({ job, run: run as Handler['run'] })

export const every = (schedule: string, job: Job, run: () => Promise<unknown>): Handler => ({
  job,
  run,
  schedule,
})
