// A restored database has no record of what was sent after its backup, and would send it again.
import { AsyncLocalStorage } from 'node:async_hooks'

import { db, type Tx } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

import type { Transition } from './transitions'

/**
 * For this long after it resumes, a worker is assumed to be redoing work from before the restore.
 */
export const CATCH_UP_TIME = 10 * MINUTE

export const ASK_FIRST: Transition = {
  state: 'unknown',
  reason: 'Porchlight was restored from a backup, and cannot tell what it sent after that backup.',
  mayHaveGone: false,
}

const job = new AsyncLocalStorage<true>()

/**
 * Marks `work` as part of a job. Only a job can repeat an earlier send; a request's sends are new.
 */
export const asJob = <Result>(work: () => Result): Result => job.run(true, work)

export async function noteResumed(): Promise<void> {
  await db.installation.updateMany({
    where: { restoredAt: { not: null }, resumedAt: null },
    data: { resumedAt: new Date() },
  })
}

/** Returns true if a send that is new to this database may have been sent before the restore. */
export async function mayRepeatThePast(tx: Tx, dueAt: Date, wantedSince?: Date): Promise<boolean> {
  if (!wantedSince && !(job.getStore() && dueAt <= new Date())) return false
  const catchingUp = [{ resumedAt: null }, { resumedAt: { gt: fromNow(-CATCH_UP_TIME) } }]
  const where = wantedSince
    ? { restoredAt: { gt: wantedSince } }
    : { restoredAt: { not: null }, OR: catchingUp }
  return (await tx.installation.count({ where })) > 0
}
