import type { AttentionHandler } from 'src/domain/attention'
import type { Job } from 'src/lib/queue'

import type { SendChannel, SendCondition } from './channel'

export interface JobHandler {
  job: Job<unknown>
  run: (payload: unknown) => Promise<unknown>
  /** Holds a crontab time in UTC. */
  schedule?: string
}

/** Lists what one area adds to the worker. Each area exports one from its worker.ts. */
export interface AreaWorker {
  handlers?: JobHandler[]
  channels?: SendChannel[]
  conditions?: Record<string, SendCondition>
  /** Handles the buttons of attention items, by the item's kind. */
  attention?: Record<string, AttentionHandler>
}

/** Handles a job. Several areas may handle the same one, and a failure in any repeats them all. */
export const onJob = <Payload>(
  job: Job<Payload>,
  run: (payload: Payload) => Promise<unknown>
): JobHandler => ({ job, run: run as JobHandler['run'] })

export const onSchedule = (
  schedule: string,
  job: Job,
  run: () => Promise<unknown>
): JobHandler => ({
  job,
  run,
  schedule,
})
