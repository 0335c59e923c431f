import { Prisma } from '@prisma/client'

import { db } from './db'
import { SECOND } from './time'

export const HEARTBEAT_INTERVAL = 10 * SECOND

/**
 * Unlocks jobs that the queue would keep locked for four hours; it can unlock only whole pools. A
 * job in its last attempt gets that attempt back, or it would neither run nor count as failed.
 */
async function releaseJobs(condition: Prisma.Sql): Promise<void> {
  await db.$executeRaw`
    update graphile_worker._private_jobs
    set locked_at = null, locked_by = null, attempts = least(attempts, max_attempts - 1)
    where locked_at < now() - interval '45 seconds' and ${condition}`
}

/** Marks the pool as alive, and unlocks its jobs that ended without their outcome being stored. */
export async function recordHeartbeat(poolId: string, runningJobIds: string[]): Promise<void> {
  await db.$executeRaw`
    insert into "WorkerHeartbeat" values (${poolId}, now())
    on conflict ("poolId") do update set "seenAt" = now()`
  await releaseJobs(Prisma.sql`locked_by = ${poolId} and id::text <> all(${runningJobIds}::text[])`)
}

export async function releaseDeadWorkers(): Promise<void> {
  await db.$executeRaw`delete from "WorkerHeartbeat" where "seenAt" < now() - interval '45 seconds'`
  await releaseJobs(Prisma.sql`locked_by not in (select "poolId" from "WorkerHeartbeat")`)
}
