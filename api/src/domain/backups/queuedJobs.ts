// Jobs are saved in our own columns, because the queue's tables change between its releases.
import type { Client } from 'pg'

export const JOBS_SECTION = {
  table: 'queued jobs',
  columns: ['task', 'payload', 'key', 'priority', 'run_at', 'attempts', 'max_attempts', 'error'],
}

/** A job that is running its last attempt is saved with one attempt left. */
export const SELECT_JOBS = `
  select identifier, payload, key, priority, run_at,
    case when locked_at is null then attempts else least(attempts, max_attempts - 1) end,
    max_attempts, last_error
  from graphile_worker._private_jobs job join graphile_worker._private_tasks task on task.id = task_id
  order by job.id`

export async function createJobsTable(client: Client): Promise<void> {
  await client.query(`
    create temporary table "${JOBS_SECTION.table}" (
      position serial, task text, payload json, key text, priority smallint, run_at timestamptz,
      attempts smallint, max_attempts smallint, error text) on commit drop`)
}

export async function replaceQueuedJobs(client: Client): Promise<void> {
  await client.query(`
    delete from graphile_worker._private_jobs;
    insert into graphile_worker._private_tasks (identifier)
    select distinct task from "${JOBS_SECTION.table}" on conflict do nothing;
    insert into graphile_worker._private_jobs (
      task_id, payload, key, priority, run_at, attempts, max_attempts, last_error)
    select id, payload, key, priority, run_at, attempts, max_attempts, error
    from "${JOBS_SECTION.table}" join graphile_worker._private_tasks on identifier = task order by position`)
}
