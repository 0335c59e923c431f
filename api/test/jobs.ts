import type { AreaWorker } from 'src/domain/outbox/areaWorker'
import { pool } from 'src/lib/db'
import { combineAreas, runHandlers } from 'src/worker/combineAreas'

import { setNow } from './clock'

const RUNNABLE = `
  from graphile_worker._private_jobs job join graphile_worker._private_tasks task on task.id = task_id
  where identifier = any($1) and run_at <= $2
    and (identifier <> 'send' or exists (
      select from "Send" where id = payload->'payload'->>'id' and channel = any($3)))`

/** Runs these areas' queued jobs by the test's clock. A job that throws fails the test. */
export function testWorker(...areas: AreaWorker[]) {
  const registry = combineAreas(areas)
  const jobs = registry.handlers.map(({ job }) => job.name)
  const channels = areas.flatMap((area) => area.channels ?? []).map(({ name }) => name)

  async function runDue() {
    for (;;) {
      const { rows } = await pool.query(
        `with next as (
           select job.id, identifier ${RUNNABLE}
           order by priority, run_at, job.id limit 1 for update of job skip locked)
         delete from graphile_worker._private_jobs job using next where job.id = next.id
         returning identifier, payload`,
        [jobs, new Date(), channels]
      )
      if (rows.length === 0) return
      await runHandlers(registry, rows[0].identifier, rows[0].payload)
    }
  }

  /** Moves the clock forward from job to job. Cron schedules do not fire; call their handlers. */
  async function runFor(milliseconds: number) {
    const end = Date.now() + milliseconds
    for (;;) {
      await runDue()
      const next = `select min(run_at) as at ${RUNNABLE}`
      const { at } = (await pool.query(next, [jobs, new Date(end), channels])).rows[0]
      setNow(Math.max(Date.now(), at ? +at : end))
      if (!at) return
    }
  }

  return { runDue, runFor, registry }
}
