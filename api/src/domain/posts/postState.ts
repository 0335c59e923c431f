import type {
  Listing,
  ListingChange,
  Post,
  PostState,
  Prisma,
  Send,
  SocialAccount,
} from '@prisma/client'

import { clearAttention, raiseAttention } from 'src/domain/attention'
import { createSend, dropSends, rescheduleSends, retrySend, toSendJobKey } from 'src/domain/outbox'
import { db, takeLock, type Tx } from 'src/lib/db'

import { planPostTime } from './schedule/postTimes'
import { toSocialConnectionKey } from './socialAccounts/accessTokens'
import { formatPublicAddress } from './text/placeholderValues'

export const POST_CHANNEL = 'post'

/** A post in these states is still expected to be published. */
export const WAITING_POST_STATES: PostState[] = ['review', 'draft', 'scheduled']

export type LoadedPost = Post & {
  account: SocialAccount
  listing: Listing
  change: ListingChange
  send: Send | null
}

export const postPath = (id: string): string => `/posts/${id}`

/** Serializes all changes to one account's posts, which enforces the spacing and the daily cap. */
export const lockPostQueue = (tx: Tx, accountId: string): Promise<void> =>
  takeLock(tx, `posts:${accountId}`)

export async function loadPost(
  tx: Tx,
  where: Prisma.PostWhereUniqueInput
): Promise<LoadedPost | null> {
  const post = await tx.post.findUnique({ where, include: { account: true } })
  if (!post) return null
  const found = await tx.listingChange.findUnique({
    where: { id: post.changeId },
    include: { listing: true },
  })
  const send = post.sendId ? await tx.send.findUnique({ where: { id: post.sendId } }) : null
  return found && { ...post, listing: found.listing, change: found, send }
}

/**
 * Locks and reloads the post. No worker can start or finish its send until the transaction ends.
 */
export async function lockPost(
  tx: Tx,
  { id, accountId }: Pick<Post, 'id' | 'accountId'>
): Promise<LoadedPost | null> {
  await lockPostQueue(tx, accountId)
  await tx.$executeRaw`
    select from "Send" where id = (select "sendId" from "Post" where id = ${id}) for update`
  return loadPost(tx, { id })
}

/** Runs `work` on the locked post. Returns null if the post was deleted along with its feed. */
export const withLockedPost = <Result>(
  post: Pick<Post, 'id' | 'accountId'>,
  work: (tx: Tx, post: LoadedPost) => Promise<Result>
): Promise<Result | null> =>
  db.$transaction(async (tx) => {
    const locked = await lockPost(tx, post)
    return locked && work(tx, locked)
  })

export const isBeingPublished = ({ send }: LoadedPost): boolean =>
  send?.state === 'sending' || send?.state === 'verifying'

/** Raises or clears the one attention item that the posts of a listing change share. */
async function syncReviewAttention(
  tx: Tx,
  { changeId, ownerId, listing }: LoadedPost
): Promise<void> {
  const key = `post-review:${changeId}:${ownerId}`
  await takeLock(tx, key)
  const inReview = await tx.post.findFirst({ where: { changeId, ownerId, state: 'review' } })
  if (!inReview) return clearAttention(tx, key)
  await raiseAttention(tx, {
    key,
    kind: 'postReview',
    subjectId: inReview.id,
    ownerId,
    title: `A post about ${formatPublicAddress(listing)} needs review`,
    cause: inReview.reason ?? '',
    link: { path: postPath(inReview.id), label: 'Review' },
  })
}

async function updatePost(
  tx: Tx,
  post: LoadedPost,
  data: Prisma.PostUncheckedUpdateInput
): Promise<Post> {
  const updated = await tx.post.update({ where: { id: post.id }, data: { turnAt: null, ...data } })
  if ([post.state, updated.state].includes('review')) await syncReviewAttention(tx, post)
  return updated
}

/** Takes a locked post out of the queue, even from a worker that is preparing it. */
export async function unqueuePost(
  tx: Tx,
  post: LoadedPost,
  state: 'review' | 'draft' | 'skipped',
  reason: string | null,
  changes: Prisma.PostUncheckedUpdateInput = {}
): Promise<Post> {
  if (post.sendId) {
    await dropSends(tx, { id: post.sendId }, reason ?? 'Taken out of the queue.')
    await clearAttention(tx, toSendJobKey(post.sendId))
  }
  return updatePost(tx, post, { state, reason, immediate: false, skippedByHand: false, ...changes })
}

/** Returns when the previous import finished, since the change happened some time after that. */
async function findEarliestChangeTime(tx: Tx, { listing, change }: LoadedPost): Promise<Date> {
  const { _max } = await tx.feedRun.aggregate({
    where: { feedId: listing.feedId, state: 'done', finishedAt: { lt: change.createdAt } },
    _max: { finishedAt: true },
  })
  return _max.finishedAt ?? change.createdAt
}

/** Queues a locked post for the next allowed time, or for now. */
export async function schedulePost(tx: Tx, post: LoadedPost, immediate: boolean): Promise<Post> {
  const dueAt = immediate ? new Date() : await planPostTime(tx, post)
  const { send, created } = await createSend(tx, {
    channel: POST_CHANNEL,
    key: `${post.changeId}:${post.accountId}`,
    ownerId: post.ownerId,
    subject: `listing:${post.listingId}`,
    connection: toSocialConnectionKey(post.accountId),
    dueAt,
    wantedSince: await findEarliestChangeTime(tx, post),
    // Posts have a lower priority than texts, because people are waiting for texts.
    priority: 5,
  })
  if (!created) {
    await retrySend(tx, send.id)
    await rescheduleSends(tx, { id: send.id }, dueAt)
  }
  return updatePost(tx, post, { state: 'scheduled', reason: null, immediate, sendId: send.id })
}

/** Changes a locked post's content in place. A worker that is preparing it starts again. */
export async function updatePostContent(
  tx: Tx,
  post: LoadedPost,
  changes: Prisma.PostUncheckedUpdateInput
): Promise<Post> {
  if (post.send?.claim) await rescheduleSends(tx, { id: post.send.id }, post.send.dueAt)
  return updatePost(tx, post, changes)
}
