import { db } from './db'
import { SECOND } from './time'

export const HEARTBEAT_INTERVAL = 10 * SECOND

export async function beat(poolId: string): Promise<void> {
  await db.$executeRaw`
    insert into "WorkerHeartbeat" values (${poolId}, now())
    on conflict ("poolId") do update set "seenAt" = now()`
}

/** The queue would keep a crashed worker's jobs locked for four hours. */
export async function releaseDeadWorkers(): Promise<void> {
  await db.$executeRaw`delete from "WorkerHeartbeat" where "seenAt" < now() - interval '45 seconds'`
  await db.$executeRaw`
    select graphile_worker.force_unlock_workers(array_agg(distinct locked_by))
    from graphile_worker.jobs
    where locked_at < now() - interval '45 seconds'
      and locked_by not in (select "poolId" from "WorkerHeartbeat")`
}
