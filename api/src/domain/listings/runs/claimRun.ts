import type { FeedRun, Prisma } from '@prisma/client'

import { db, type Tx } from 'src/lib/db'
import { fromNow, SECOND } from 'src/lib/time'

import { lockFeedRuns, enqueueFeedJob } from './requestRun'

export const RUN_CLAIM_DURATION = 45 * SECOND

/** Signals that the run was taken over or its feed deleted, so this attempt must stop writing. */
export class RunClaimLostError extends Error {}

/**
 * Claims the feed's next run, or one whose worker died. Returns null while another worker has one.
 */
export const claimRun = (feedId: string): Promise<FeedRun | null> =>
  db.$transaction(async (tx) => {
    await lockFeedRuns(tx, feedId)
    const running = await tx.feedRun.findFirst({ where: { feedId, state: 'running' } })
    if (running?.claimedUntil && running.claimedUntil > new Date()) {
      // The feed is checked again when the claim expires, in case that worker died or lost the
      // database.
      await enqueueFeedJob(tx, feedId, running.claimedUntil)
      return null
    }
    const next =
      running ??
      (await tx.feedRun.findFirst({
        where: { feedId, state: 'queued' },
        orderBy: { createdAt: 'asc' },
      }))
    if (!next) return null
    const [claimed] = await tx.feedRun.updateManyAndReturn({
      where: { id: next.id, state: next.state },
      data: {
        state: 'running',
        attempts: { increment: 1 },
        claimedUntil: fromNow(RUN_CLAIM_DURATION),
      },
    })
    return claimed ?? null
  })

/**
 * Renews the claim and saves `data`. Throws if the claim is lost, which rolls back the transaction.
 */
export async function renewRunClaim(
  tx: Tx,
  { id, attempts }: FeedRun,
  data: Prisma.FeedRunUpdateManyMutationInput = {}
): Promise<void> {
  const { count } = await tx.feedRun.updateMany({
    where: { id, attempts, state: 'running' },
    data: { claimedUntil: fromNow(RUN_CLAIM_DURATION), ...data },
  })
  if (count === 0) throw new RunClaimLostError()
}

export const withRunClaim = <Result>(
  run: FeedRun,
  work: (tx: Tx) => Promise<Result>
): Promise<Result> =>
  db.$transaction(async (tx) => {
    await renewRunClaim(tx, run)
    return work(tx)
  })
