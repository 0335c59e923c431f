// A restored database has no record of what was sent after its backup, and would send it again.
import { AsyncLocalStorage } from 'node:async_hooks'

import { db, type Tx } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

import type { SendTransition } from './transitions'

/**
 * For this long after it resumes, a worker is assumed to be redoing work from before the restore.
 */
export const RESTORE_CATCH_UP_MS = 10 * MINUTE

export const UNKNOWN_AFTER_RESTORE: SendTransition = {
  state: 'unknown',
  reason: 'Porchlight was restored from a backup, and cannot tell what it sent after that backup.',
  mayHaveGone: false,
}

const jobContext = new AsyncLocalStorage<true>()

/**
 * Marks `work` as part of a job. Only a job can repeat an earlier send; a request's sends are new.
 */
export const runAsJob = <Result>(work: () => Result): Result => jobContext.run(true, work)

export async function recordResumeAfterRestore(): Promise<void> {
  await db.installation.updateMany({
    where: { restoredAt: { not: null }, resumedAt: null },
    data: { resumedAt: new Date() },
  })
}

/** Returns true if a send that is new to this database may have been sent before the restore. */
export async function mayHaveBeenSentBeforeRestore(
  tx: Tx,
  dueAt: Date,
  wantedSince?: Date
): Promise<boolean> {
  if (!wantedSince && !(jobContext.getStore() && dueAt <= new Date())) return false
  const catchingUp = [{ resumedAt: null }, { resumedAt: { gt: fromNow(-RESTORE_CATCH_UP_MS) } }]
  const where = wantedSince
    ? { restoredAt: { gt: wantedSince } }
    : { restoredAt: { not: null }, OR: catchingUp }
  return (await tx.installation.count({ where })) > 0
}
