import type { Feed, FeedRun } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import type { Quiet } from 'src/domain/listings/announcements'
import { deleteFile } from 'src/domain/listings/files'
import { askWhoseListings, recogniseOwnOffice } from 'src/domain/listings/offices'
import { followRenamedOffices } from 'src/domain/listings/renamedOffices'
import { db } from 'src/lib/db'
import { Refusal } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { fromNow, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { applyStaged, removeListings, vanishedListings } from './apply'
import { CLAIM_LASTS, ClaimLost, claimRun, holdClaim, whileClaimed } from './claim'
import { failedKey, failRun } from './failures'
import { discardOlderRuns, holdRun, reasonToHold } from './held'
import { type OnProgress, stage, type Staged } from './stage'

const MAX_ATTEMPTS = 4

/** Returns true if the mapping was corrected and no run of any kind has completed since. */
async function awaitsCorrection(feedId: string): Promise<boolean> {
  const latest = await db.feedRun.findFirst({
    where: { feedId, trigger: 'mapping' },
    orderBy: { createdAt: 'desc' },
  })
  if (!latest || latest.state === 'done') return false
  const where = { feedId, state: 'done', createdAt: { gt: latest.createdAt } } as const
  return (await db.feedRun.count({ where })) === 0
}

function quietFor(feed: Feed, isCorrection: boolean): Quiet | undefined {
  if (!feed.importedAt) return feed.announceBacklog ? undefined : 'backlog'
  return isCorrection ? 'correction' : undefined
}

async function finish(feed: Feed, run: FeedRun, staged: Staged, isEmpty: boolean): Promise<void> {
  const now = new Date()
  await db.$transaction(async (tx) => {
    await holdClaim(tx, run, { state: 'done', finishedAt: now })
    await tx.stagedListing.deleteMany({ where: { runId: run.id } })
    if (run.fileId) {
      await deleteFile(tx, feed.fileId)
      await tx.feed.update({ where: { id: feed.id }, data: { fileId: run.fileId } })
    }
    // If the connection was edited meanwhile, this run's cursor no longer applies.
    await tx.feed.updateMany({
      where: { id: feed.id, connection: feed.connection },
      data: {
        importedAt: isEmpty ? undefined : now,
        lockedOut: false,
        cursor: staged.cursor,
        keysComparedAt: staged.isWholeFeed ? now : undefined,
      },
    })
    await tx.feed.updateMany({
      where: { id: feed.id, nextRunAt: null, everyMinutes: { not: null } },
      data: { nextRunAt: fromNow((feed.everyMinutes ?? 0) * MINUTE) },
    })
  })
}

/** Can be restarted at any point. Once the rows are staged, it resumes from them. */
async function perform(feed: Feed, run: FeedRun, onProgress?: OnProgress): Promise<void> {
  if (run.attempts > MAX_ATTEMPTS) {
    throw new ProviderError(
      'terminal',
      'The import was interrupted too many times. The server log has the cause.'
    )
  }
  const isCorrection = run.trigger === 'mapping' || (await awaitsCorrection(feed.id))
  const cursor = isCorrection ? null : feed.cursor
  const staged =
    (run.staged as Staged | null) ?? (await stage({ ...feed, cursor }, run, onProgress))
  await whileClaimed(run, async (tx) => {
    await clearAttention(tx, failedKey(feed.id))
    if (staged.isWholeFeed) await discardOlderRuns(tx, run)
  })

  const isEmpty = !(await db.stagedListing.findFirst({ where: { runId: run.id } }))
  const missing = staged.isWholeFeed ? await vanishedListings(run) : []
  if (missing.length > 0 && !run.accepted) {
    const present = await db.listing.count({ where: { feedId: feed.id, removedAt: null } })
    const reason = reasonToHold(present, missing.length, isEmpty)
    if (reason) return holdRun(feed, run, reason)
  }

  await whileClaimed(run, (tx) => recogniseOwnOffice(tx, feed, run.id))
  await whileClaimed(run, (tx) => followRenamedOffices(tx, feed, run.id))
  await applyStaged(run, quietFor(feed, isCorrection))
  await removeListings(run, missing)
  await finish(feed, run, staged, isEmpty)
  await askWhoseListings(feed.id)
}

async function attempt(run: FeedRun, onProgress?: OnProgress): Promise<void> {
  const feed = await db.feed.findUniqueOrThrow({ where: { id: run.feedId } })
  try {
    await perform(feed, run, onProgress)
  } catch (error) {
    if (error instanceof ProviderError) return failRun(feed, run, error)
    if (error instanceof Refusal) {
      return failRun(
        feed,
        run,
        new ProviderError('terminal', String(error.details.reason ?? error.message))
      )
    }
    await holdClaim(db, run, { claimedUntil: null })
    throw error
  }
}

/** Works through the feed's queued runs, one at a time, unless another worker already is. */
export async function runQueued(feedId: string, onProgress?: OnProgress): Promise<void> {
  for (let run = await claimRun(feedId); run; run = await claimRun(feedId)) {
    const claimed = run
    const renewal = setInterval(() => {
      holdClaim(db, claimed).catch((err) => logger.warn({ err, feedId }, 'Could not renew a claim'))
    }, CLAIM_LASTS / 4)
    try {
      await attempt(claimed, onProgress)
    } catch (error) {
      if (!(error instanceof ClaimLost)) throw error
    } finally {
      clearInterval(renewal)
    }
  }
}
