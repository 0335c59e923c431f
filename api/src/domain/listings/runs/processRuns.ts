import type { Feed, FeedRun } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { UserError } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { fromNow, MINUTE } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import { deleteFeedFile } from '../feeds/uploadedFiles'
import { raiseOfficeQuestion, recognizeOwnOffice } from '../offices/chooseOffices'
import { followRenamedOffices } from '../offices/renamedOffices'
import type { SilentReason } from '../save/recordChanges'

import { applyStagedRows, findMissingListings, removeListings } from './applyStagedRows'
import {
  claimRun,
  renewRunClaim,
  RUN_CLAIM_DURATION,
  RunClaimLostError,
  withRunClaim,
} from './claimRun'
import { failRun, toFeedFailedKey } from './failRun'
import { discardOlderRuns, findReviewReason, markRunForReview } from './reviewRun'
import { type OnImportProgress, stageFeed, type StagingResult } from './stageFeed'

const MAX_ATTEMPTS = 4

/** Returns true if the mapping was corrected and no run of any kind has completed since. */
async function hasPendingCorrection(feedId: string): Promise<boolean> {
  const latest = await db.feedRun.findFirst({
    where: { feedId, trigger: 'mapping' },
    orderBy: { createdAt: 'desc' },
  })
  if (!latest || latest.state === 'done') return false
  const where = { feedId, state: 'done', createdAt: { gt: latest.createdAt } } as const
  return (await db.feedRun.count({ where })) === 0
}

function getSilentReason(feed: Feed, isCorrection: boolean): SilentReason | undefined {
  if (!feed.importedAt) return feed.announceBacklog ? undefined : 'backlog'
  return isCorrection ? 'correction' : undefined
}

async function completeRun(
  feed: Feed,
  run: FeedRun,
  staged: StagingResult,
  isEmpty: boolean
): Promise<void> {
  const now = new Date()
  await db.$transaction(async (tx) => {
    await renewRunClaim(tx, run, { state: 'done', finishedAt: now })
    await tx.stagedListing.deleteMany({ where: { runId: run.id } })
    if (run.fileId) {
      await deleteFeedFile(tx, feed.fileId)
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
async function processRun(feed: Feed, run: FeedRun, onProgress?: OnImportProgress): Promise<void> {
  if (run.attempts > MAX_ATTEMPTS) {
    throw new ProviderError(
      'terminal',
      'The import was interrupted too many times. The server log has the cause.'
    )
  }
  const isCorrection = run.trigger === 'mapping' || (await hasPendingCorrection(feed.id))
  const cursor = isCorrection ? null : feed.cursor
  const staged =
    (run.staged as StagingResult | null) ?? (await stageFeed({ ...feed, cursor }, run, onProgress))
  await withRunClaim(run, async (tx) => {
    await clearAttention(tx, toFeedFailedKey(feed.id))
    if (staged.isWholeFeed) await discardOlderRuns(tx, run)
  })

  const isEmpty = !(await db.stagedListing.findFirst({ where: { runId: run.id } }))
  const missing = staged.isWholeFeed ? await findMissingListings(run) : []
  if (missing.length > 0 && !run.accepted) {
    const present = await db.listing.count({ where: { feedId: feed.id, removedAt: null } })
    const reason = findReviewReason(present, missing.length, isEmpty)
    if (reason) return markRunForReview(feed, run, reason)
  }

  await withRunClaim(run, (tx) => recognizeOwnOffice(tx, feed, run.id))
  await withRunClaim(run, (tx) => followRenamedOffices(tx, feed, run.id))
  await applyStagedRows(run, getSilentReason(feed, isCorrection))
  await removeListings(run, missing)
  await completeRun(feed, run, staged, isEmpty)
  await raiseOfficeQuestion(feed.id)
}

async function attemptRun(run: FeedRun, onProgress?: OnImportProgress): Promise<void> {
  const feed = await db.feed.findUniqueOrThrow({ where: { id: run.feedId } })
  try {
    await processRun(feed, run, onProgress)
  } catch (error) {
    if (error instanceof ProviderError) return failRun(feed, run, error)
    if (error instanceof UserError) {
      return failRun(
        feed,
        run,
        new ProviderError('terminal', String(error.details.reason ?? error.message))
      )
    }
    await renewRunClaim(db, run, { claimedUntil: null })
    throw error
  }
}

/** Works through the feed's queued runs, one at a time, unless another worker already is. */
export async function processFeedRuns(
  feedId: string,
  onProgress?: OnImportProgress
): Promise<void> {
  for (let run = await claimRun(feedId); run; run = await claimRun(feedId)) {
    const claimed = run
    const renewal = setInterval(() => {
      renewRunClaim(db, claimed).catch((err) =>
        logger.warn({ err, feedId }, 'Could not renew a claim')
      )
    }, RUN_CLAIM_DURATION / 4)
    try {
      await attemptRun(claimed, onProgress)
    } catch (error) {
      if (!(error instanceof RunClaimLostError)) throw error
    } finally {
      clearInterval(renewal)
    }
  }
}
