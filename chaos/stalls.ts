// Watches how long any piece of work that is due or begun stands still.
import { pool } from 'api/src/lib/db'

import type { Stall } from './evidence'

/** Each row is work that should be moving, with a mark that changes whenever it does. */
const DUE_WORK = `
  select 'a ' || channel || ' send' as kind, id,
    concat((select count(*) from "SendAttempt" where "sendId" = send.id), ' ',
      case when state in ('pending', 'held') then "dueAt" end) as mark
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

export interface StallWatch {
  /** Call it about once a second. Says whether the workers have fallen behind. */
  look(): Promise<boolean>
  /** Whether nothing was due or begun at the last look. */
  isQuiet(): boolean
  /** The longest so far of each kind of work. */
  longest(): Stall[]
}

export function watchStalls(): StallWatch {
  let since = new Map<string, number>()
  const longest = new Map<string, number>()
  return {
    async look() {
      const { rows } = await pool.query<{ kind: string; id: string; mark: string }>(DUE_WORK)
      const now = Date.now()
      const still = new Map<string, number>()
      for (const { kind, id, mark } of rows) {
        const key = `${kind} ${id} ${mark}`
        const first = since.get(key) ?? now
        still.set(key, first)
        longest.set(kind, Math.max(longest.get(kind) ?? 0, now - first))
      }
      since = still
      return (await pool.query(BACKLOG)).rows.length > 0
    },
    isQuiet: () => since.size === 0,
    longest: () => [...longest].map(([work, ms]) => ({ work, ms })),
  }
}
