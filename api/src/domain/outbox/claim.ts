import { randomUUID } from 'node:crypto'

import type { Send } from '@prisma/client'

import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, SECOND } from 'src/lib/time'

import { WAITING } from './sends'

export const LEASE = 45 * SECOND

/** Claims a send and commits at once. Returns null if it is not due or is already claimed. */
export async function claimSend(id: string): Promise<Send | null> {
  const now = new Date()
  const [send] = await db.send.updateManyAndReturn({
    where: {
      id,
      state: { in: [...WAITING, 'verifying'] },
      dueAt: { lte: now },
      OR: [{ claimedUntil: null }, { claimedUntil: { lt: now } }],
    },
    data: { claim: randomUUID(), claimedUntil: fromNow(LEASE) },
  })
  return send ?? null
}

/** Renews the lease while `work` runs, so that it expires only if the worker dies. */
export async function keepingClaim({ id, claim }: Send, work: () => Promise<void>): Promise<void> {
  const renewal = setInterval(() => {
    db.send
      .updateMany({ where: { id, claim }, data: { claimedUntil: fromNow(LEASE) } })
      .catch((err) => logger.warn({ err, sendId: id }, 'Could not renew a claim'))
  }, LEASE / 3)
  try {
    await work()
  } finally {
    clearInterval(renewal)
  }
}

/**
 * Marks a send as `sending`, after which a crash leaves its outcome ambiguous. Returns null if it
 * was canceled, or claimed by another worker, while this one prepared it.
 */
export async function beginCall({ id, claim }: Send): Promise<Send | null> {
  const [send] = await db.send.updateManyAndReturn({
    where: { id, claim, state: { in: WAITING } },
    data: { state: 'sending', calledAt: new Date(), claimedUntil: fromNow(LEASE) },
  })
  return send ?? null
}
