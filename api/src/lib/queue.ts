import { correlationId } from './correlation'
import type { Tx } from './db'

/** A job may run more than once, so its handlers must be safe to repeat. Payloads hold ids, not content. */
export interface Job<Payload = void> {
  name: string
  /** Names the job under "Needs attention" after its last attempt fails, such as "Checking a feed". */
  label: string
  maxAttempts: number
  /** This is never set. It only carries the payload's type. */
  payload?: Payload
}

const defined = new Map<string, Job<unknown>>()

export function defineJob<Payload = void>(
  name: string,
  label: string,
  maxAttempts = 8
): Job<Payload> {
  const job = { name, label, maxAttempts }
  defined.set(name, job)
  return job
}

export const listDefinedJobs = (): Job<unknown>[] => [...defined.values()]

export interface Envelope<Payload = unknown> {
  payload: Payload
  correlationId?: string
}

interface EnqueueOptions {
  runAt?: Date
  /** A waiting job with the same key is replaced. */
  key?: string
  /** Keeps the time of the job that `key` replaces, so that many requests cannot postpone it. */
  keepRunAt?: boolean
  /** A job with a lower number runs first. */
  priority?: number
}

/** Queues a job. Pass the transaction that makes the change, so that both commit or neither. */
export async function enqueue<Payload>(
  tx: Tx,
  job: Job<Payload>,
  payload: Payload,
  { runAt = new Date(), key, keepRunAt, priority = 0 }: EnqueueOptions = {}
): Promise<void> {
  const envelope: Envelope = { payload, correlationId: correlationId() }
  await tx.$executeRaw`
    select graphile_worker.add_job(
      ${job.name}, ${JSON.stringify(envelope)}::json,
      run_at => ${runAt}::timestamptz, max_attempts => ${job.maxAttempts}::int,
      priority => ${priority}::int, job_key => ${key ?? null}::text,
      job_key_mode => ${keepRunAt ? 'preserve_run_at' : 'replace'}::text)`
}
