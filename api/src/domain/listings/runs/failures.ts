import type { Feed, FeedRun } from '@prisma/client'

import { type AttentionHandler, DISMISS, raiseAttention } from 'src/domain/attention/attention'
import { deleteFile } from 'src/domain/listings/files'
import { feedPath } from 'src/domain/listings/links'
import { db } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'
import type { ProviderError } from 'src/providers/failure'

import { holdClaim } from './claim'
import { requestRun } from './queue'

export const failedKey = (feedId: string): string => `feedFailed:${feedId}`

const SECOND_CHANCE_AFTER = 5 * MINUTE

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
    await holdClaim(tx, run, { state: 'failed', reason, finishedAt: new Date() })
    await tx.stagedListing.deleteMany({ where: { runId: run.id } })
    if (run.fileId !== feed.fileId) await deleteFile(tx, run.fileId)
    if (isFirstTemporaryFailure || isLockedOut) {
      // Repeating a wrong password on a schedule gets the account locked.
      const wait = Math.max(SECOND_CHANCE_AFTER, failure.details.retryAfterMs ?? 0)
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
      key: failedKey(feed.id),
      kind: 'feedFailed',
      subjectId: feed.id,
      ownerId: feed.ownerId,
      title: `“${feed.name}” could not be imported`,
      cause: isLockedOut ? `${reason} Scheduled checks are paused until a run succeeds.` : reason,
      link: { path: feedPath(feed.id), label: 'Open the feed' },
      actions: feed.kind === 'upload' ? [DISMISS] : [{ id: 'retry', label: 'Try again' }, DISMISS],
    })
  })
}

export const retryFeed: AttentionHandler = async (tx, { subjectId }) => {
  await requestRun(tx, String(subjectId), 'manual')
}
