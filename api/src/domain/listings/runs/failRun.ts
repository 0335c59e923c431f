import type { Feed, FeedRun } from '@prisma/client'

import { type AttentionHandler, DISMISS_ACTION, raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'
import type { ProviderError } from 'src/providers/failure'

import { deleteFeedFile } from '../feeds/uploadedFiles'
import { buildFeedPath } from '../links'

import { renewRunClaim } from './claimRun'
import { requestFeedRun } from './requestRun'

export const toFeedFailedKey = (feedId: string): string => `feedFailed:${feedId}`

const RETRY_DELAY = 5 * MINUTE

export async function failRun(feed: Feed, run: FeedRun, failure: ProviderError): Promise<void> {
  const previous = await db.feedRun.findFirst({
    where: { feedId: feed.id, finishedAt: { not: null } },
    orderBy: { finishedAt: 'desc' },
  })
  const isFirstTemporaryFailure =
    failure.kind === 'retry' && run.trigger === 'schedule' && previous?.state !== 'failed'
  const isLockedOut = failure.kind === 'reconnect'
  const reason = failure.message.replaceAll('\0', '')

  await db.$transaction(async (tx) => {
    await renewRunClaim(tx, run, { state: 'failed', reason, finishedAt: new Date() })
    await tx.stagedListing.deleteMany({ where: { runId: run.id } })
    if (run.fileId !== feed.fileId) await deleteFeedFile(tx, run.fileId)
    if (isFirstTemporaryFailure || isLockedOut) {
      // Repeating a wrong password on a schedule gets the account locked.
      const wait = Math.max(RETRY_DELAY, failure.details.retryAfterMs ?? 0)
      await tx.feed.updateMany({
        where: { id: feed.id, connection: feed.connection, everyMinutes: { not: null } },
        data: { nextRunAt: isLockedOut ? null : fromNow(wait) },
      })
    }
    if (isFirstTemporaryFailure) return
    if (isLockedOut) {
      await tx.feed.updateMany({
        where: { id: feed.id, connection: feed.connection },
        data: { lockedOut: true },
      })
    }
    await raiseAttention(tx, {
      key: toFeedFailedKey(feed.id),
      kind: 'feedFailed',
      subjectId: feed.id,
      ownerId: feed.ownerId,
      title: `“${feed.name}” could not be imported`,
      cause: isLockedOut ? `${reason} Scheduled checks are paused until a run succeeds.` : reason,
      link: { path: buildFeedPath(feed.id), label: 'Open the feed' },
      actions:
        feed.kind === 'upload'
          ? [DISMISS_ACTION]
          : [{ id: 'retry', label: 'Try again' }, DISMISS_ACTION],
    })
  })
}

export const retryFeed: AttentionHandler = async (tx, { subjectId }) => {
  await requestFeedRun(tx, String(subjectId), 'manual')
}
