import { pool } from 'src/lib/db'
import { SECOND } from 'src/lib/time'

interface QueueState {
  /** Counts the worker processes with a heartbeat in the last 45 seconds. */
  workers: number
  due: number
  running: number
  scheduled: number
  failed: number
  /** This is how long the oldest due job has waited. */
  oldestSeconds: number
}

// The query uses the database's clock, as the queue and the heartbeats do.
const QUERY = {
  query_timeout: 5 * SECOND,
  text: `
    with job as (
      select run_at, case
        when locked_at is not null then 'running'
        when attempts >= max_attempts then case when last_error is not null then 'failed' end
        when run_at > now() then 'scheduled'
        else 'due' end as state
      from graphile_worker.jobs)
    select
      (select count(*) from "WorkerHeartbeat" where "seenAt" > now() - interval '45 seconds')::int as workers,
      count(*) filter (where state = 'due')::int as due,
      count(*) filter (where state = 'running')::int as running,
      count(*) filter (where state = 'scheduled')::int as scheduled,
      count(*) filter (where state = 'failed')::int as failed,
      coalesce(extract(epoch from now() - min(run_at) filter (where state = 'due')), 0)::int as "oldestSeconds"
    from job`,
}

export const loadQueueState = async (): Promise<QueueState> => (await pool.query(QUERY)).rows[0]

export const STALLED_AFTER_SECONDS = 300
