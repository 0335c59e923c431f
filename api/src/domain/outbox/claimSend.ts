import { randomUUID } from 'node:crypto'

import type { Send } from '@prisma/client'

import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { fromNow, SECOND } from 'src/lib/time'

import { WAITING_SEND_STATES } from './sends'

export const SEND_LEASE_MS = 45 * SECOND

/** Claims a send and commits at once. Returns null if it is not due or is already claimed. */
export async function claimSend(id: string): Promise<Send | null> {
  const now = new Date()
  const [send] = await db.send.updateManyAndReturn({
    where: {
      id,
      state: { in: [...WAITING_SEND_STATES, 'verifying'] },
      dueAt: { lte: now },
      OR: [{ claimedUntil: null }, { claimedUntil: { lt: now } }],
    },
    data: { claim: randomUUID(), claimedUntil: fromNow(SEND_LEASE_MS) },
  })
  return send ?? null
}

/** Renews the lease while `work` runs, so that it expires only if the worker dies. */
export async function withClaimRenewal(
  { id, claim }: Send,
  work: () => Promise<void>
): Promise<void> {
  const renewal = setInterval(() => {
    db.send
      .updateMany({ where: { id, claim }, data: { claimedUntil: fromNow(SEND_LEASE_MS) } })
      .catch((err) => logger.warn({ err, sendId: id }, 'Could not renew a claim'))
  }, SEND_LEASE_MS / 3)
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
export async function markSending({ id, claim }: Send): Promise<Send | null> {
  const [send] = await db.send.updateManyAndReturn({
    where: { id, claim, state: { in: WAITING_SEND_STATES } },
    data: { state: 'sending', calledAt: new Date(), claimedUntil: fromNow(SEND_LEASE_MS) },
  })
  return send ?? null
}
