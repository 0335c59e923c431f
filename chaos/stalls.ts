// Measures how long work that is due or started goes without progress.
import { pool } from 'api/src/lib/db'

import type { Stall } from './evidence'

/** Selects the work that is due or started. A row's `version` changes when it makes progress. */
const DUE_WORK = `
  select 'a ' || channel || ' send' as kind, id,
    concat((select count(*) from "SendAttempt" where "sendId" = send.id), ' ',
      case when state in ('pending', 'held') then "dueAt" end) as version
  from "Send" send
  where state = 'sending' or (state in ('pending', 'held', 'verifying') and "dueAt" <= now())
  union all
  select 'a ' || task_identifier || ' job', id::text, run_at::text from graphile_worker.jobs
  where locked_at is not null or (run_at <= now() and attempts < max_attempts)
  union all
  select 'a calendar sync', id, "syncClaim" from "Calendar" where "syncClaim" is not null
  union all
  select 'a feed run', id, attempts::text from "FeedRun" where state in ('queued', 'running')
  union all
  select 'a photo download', id, '' from "Listing"
  where "photosDueAt" is not null and "photoError" is null`

const BACKLOG = `
  select from graphile_worker.jobs
  where locked_at is null and run_at <= now() - interval '10 seconds' and attempts < max_attempts`

interface StallMonitor {
  /** Call this about once a second. It returns true if the workers have fallen behind. */
  sample(): Promise<boolean>
  /** Returns true if no work was due or started at the last sample. */
  isIdle(): boolean
  /** Returns the longest stall so far for each kind of work. */
  longest(): Stall[]
}

export function watchStalls(): StallMonitor {
  let firstSeen = new Map<string, number>()
  const longest = new Map<string, number>()
  return {
    async sample() {
      const { rows } = await pool.query<{ kind: string; id: string; version: string }>(DUE_WORK)
      const now = Date.now()
      const current = new Map<string, number>()
      for (const { kind, id, version } of rows) {
        const key = `${kind} ${id} ${version}`
        const first = firstSeen.get(key) ?? now
        current.set(key, first)
        longest.set(kind, Math.max(longest.get(kind) ?? 0, now - first))
      }
      firstSeen = current
      return (await pool.query(BACKLOG)).rows.length > 0
    },
    isIdle: () => firstSeen.size === 0,
    longest: () => [...longest].map(([work, ms]) => ({ work, ms })),
  }
}
