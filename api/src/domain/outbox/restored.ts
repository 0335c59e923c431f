// A restored database has forgotten what went out after its backup, and would do that work again.
import { AsyncLocalStorage } from 'node:async_hooks'

import { db, type Tx } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'

import type { Transition } from './transitions'

/** How long a worker is taken to be working through what happened before the restore. */
export const CATCH_UP_TIME = 10 * MINUTE

export const ASK_FIRST: Transition = {
  state: 'unknown',
  reason: 'Porchlight was restored from a backup, and cannot tell what it sent after that backup.',
  mayHaveGone: false,
}

const job = new AsyncLocalStorage<true>()

/** What a request asks for is new; only a job can be repeating the past. */
export const asJob = <Result>(work: () => Result): Result => job.run(true, work)

export async function noteResumed(): Promise<void> {
  await db.installation.updateMany({
    where: { restoredAt: { not: null }, resumedAt: null },
    data: { resumedAt: new Date() },
  })
}

/** Whether a send that is new to this database may have been made before it was restored. */
export async function mayRepeatThePast(tx: Tx, dueAt: Date, wantedSince?: Date): Promise<boolean> {
  if (!wantedSince && !(job.getStore() && dueAt <= new Date())) return false
  const catchingUp = [{ resumedAt: null }, { resumedAt: { gt: fromNow(-CATCH_UP_TIME) } }]
  const where = wantedSince
    ? { restoredAt: { gt: wantedSince } }
    : { restoredAt: { not: null }, OR: catchingUp }
  return (await tx.installation.count({ where })) > 0
}
