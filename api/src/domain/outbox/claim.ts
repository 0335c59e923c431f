import { randomUUID } from 'node:crypto'

import type { Send } from '@prisma/client'

import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, SECOND } from 'src/lib/time'

import { WAITING } from './sends'

export const LEASE = 45 * SECOND

/** Commits the claim before anything else happens. Null when the send is not due or is taken. */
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

/** Renews the lease while `work` runs, so that it lapses only when its worker has died. */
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
 * The point of no return: from here a crash counts as ambiguous. Null when the send was withdrawn
 * or claimed by another worker while this one prepared it.
 */
export async function beginCall({ id, claim }: Send): Promise<Send | null> {
  const [send] = await db.send.updateManyAndReturn({
    where: { id, claim, state: { in: WAITING } },
    data: { state: 'sending', calledAt: new Date(), claimedUntil: fromNow(LEASE) },
  })
  return send ?? null
}
