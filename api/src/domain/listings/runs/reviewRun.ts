import type { Feed, FeedRun } from '@prisma/client'

import { type AttentionHandler, clearAttention, raiseAttention } from 'src/domain/attention'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'

import { buildFeedPath } from '../links'

import { renewRunClaim } from './claimRun'
import { enqueueFeedJob } from './requestRun'

export const runReviewKey = (feedId: string): string => `feedHeld:${feedId}`

/** A small feed can really lose two of three listings, so fewer than this never need review. */
const MIN_MISSING_FOR_REVIEW = 3

/** Returns why a run that would remove `missing` of `present` listings needs review, or null. */
export function findReviewReason(
  present: number,
  missing: number,
  isEmpty: boolean
): string | null {
  const count = (n: number): string => n.toLocaleString('en-US')
  if (isEmpty && present > 0)
    return `The feed is empty, but had ${count(present)} ${present === 1 ? 'listing' : 'listings'}.`
  if (missing < MIN_MISSING_FOR_REVIEW || missing * 2 <= present) return null
  return `${count(missing)} of ${count(present)} listings are missing from the feed.`
}

export async function markRunForReview(feed: Feed, run: FeedRun, reason: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await renewRunClaim(tx, run, { state: 'held', reason, finishedAt: new Date() })
    // The next run must see the whole feed too, or accepting this one later would undo it.
    await tx.feed.update({ where: { id: feed.id }, data: { keysComparedAt: null } })
    await raiseAttention(tx, {
      key: runReviewKey(feed.id),
      kind: 'feedHeld',
      subjectId: run.id,
      ownerId: feed.ownerId,
      title: `An import of “${feed.name}” needs review`,
      cause: `${reason} This is often a problem at the MLS, so nothing was changed. Accepting takes the missing listings off the market here.`,
      link: { path: buildFeedPath(feed.id), label: 'Open the feed' },
      actions: [
        { id: 'accept', label: 'Accept it' },
        { id: 'discard', label: 'Keep my listings' },
      ],
    })
  })
}

/** Discards older runs that needed review, because this run replaces them. */
export async function discardOlderRuns(tx: Tx, { feedId, createdAt, id }: FeedRun): Promise<void> {
  const discarded = await tx.feedRun.updateManyAndReturn({
    where: {
      feedId,
      id: { not: id },
      createdAt: { lte: createdAt },
      OR: [{ state: 'held' }, { state: 'queued', accepted: true }],
    },
    data: { state: 'discarded' },
  })
  await tx.stagedListing.deleteMany({ where: { runId: { in: discarded.map((run) => run.id) } } })
  await clearAttention(tx, runReviewKey(feedId))
}

export async function resolveRunReview(tx: Tx, runId: string, accept: boolean): Promise<void> {
  const [run] = await tx.feedRun.updateManyAndReturn({
    where: { id: runId, state: 'held' },
    data: accept ? { state: 'queued', accepted: true, reason: null } : { state: 'discarded' },
  })
  if (!run) throw conflict('This import no longer needs review.')
  await clearAttention(tx, runReviewKey(run.feedId))
  if (accept) await enqueueFeedJob(tx, run.feedId)
  else await tx.stagedListing.deleteMany({ where: { runId } })
}

export const answerRunReview: AttentionHandler = (tx, { subjectId }, action) =>
  resolveRunReview(tx, String(subjectId), action === 'accept')
