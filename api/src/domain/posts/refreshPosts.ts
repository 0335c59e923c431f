import type { Post, Prisma } from '@prisma/client'

import { loadListingPhotos } from 'src/domain/listings'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { socialProviders } from 'src/providers/social'

import { preparePostImages } from './images/postImages'
import {
  isBeingPublished,
  type LoadedPost,
  unqueuePost,
  updatePostContent,
  WAITING_POST_STATES,
  withLockedPost,
} from './postState'
import { loadPostingSettings } from './schedule/postingSettings'
import { findAccountSkipReason, findOutdatedReason } from './skipReasons'
import { hashPostValues } from './text/placeholderValues'
import { findPostReviewReason, loadPostSubject, writePost } from './text/writePost'

type PostScope = Partial<Pick<Post, 'listingId' | 'accountId' | 'ownerId'>>

export const refreshPostsJob = defineJob<PostScope>('refreshPosts', 'Updating waiting posts')

export const enqueuePostRefresh = (tx: Tx, scope: PostScope): Promise<void> =>
  enqueue(tx, refreshPostsJob, scope, { key: `refreshPosts:${Object.values(scope)}`, priority: 5 })

export const LISTING_CHANGED_REASON =
  'The listing changed after this text was edited. Check it against the listing.'

export const isPostWaiting = (post: LoadedPost): boolean =>
  WAITING_POST_STATES.includes(post.state) && !isBeingPublished(post)

export const findPostSkipReason = ({ account, listing, change }: LoadedPost): string | null =>
  findOutdatedReason(listing, change, new Date()) ?? findAccountSkipReason(account, listing)

export const isPostUpToDate = async (tx: Tx, post: LoadedPost): Promise<boolean> =>
  !findPostSkipReason(post) &&
  post.basis === hashPostValues(await loadPostSubject(tx, post.listing, post.change))

/**
 * Skips, rewrites or flags for review a locked, waiting post whose listing has changed. Returns
 * null if the post is current.
 */
export async function syncPostWithListing(tx: Tx, post: LoadedPost): Promise<Post | null> {
  const skipReason = findPostSkipReason(post)
  if (skipReason) return unqueuePost(tx, post, 'skipped', skipReason)
  const subject = await loadPostSubject(tx, post.listing, post.change)
  if (post.basis === hashPostValues(subject)) return null

  const { text, ...facts } = await writePost(tx, subject, post.account, post.code)
  // The change does not affect this text, so its approval is still valid.
  if (text === post.text) return updatePostContent(tx, post, facts)
  if (post.edited) return unqueuePost(tx, post, 'review', LISTING_CHANGED_REASON, facts)
  const reviewReason = findPostReviewReason(text, subject)
  if (reviewReason) return unqueuePost(tx, post, 'review', reviewReason, { text, ...facts })
  if (post.state === 'review') return unqueuePost(tx, post, 'draft', null, { text, ...facts })
  return updatePostContent(tx, post, { text, ...facts })
}

/** Updates a waiting post's images to match the listing's photos and its owner's settings. */
export async function refreshPostImages({ id }: Pick<Post, 'id'>): Promise<void> {
  const post = await db.post.findUnique({
    where: { id, state: { in: WAITING_POST_STATES } },
    include: { account: true },
  })
  if (!post) return
  const { limits } = socialProviders[post.account.network]
  const photos = await loadListingPhotos(post.listingId, limits.maxImages)
  const settings = await loadPostingSettings(db, post.ownerId)
  const imageIds = await preparePostImages(photos, limits, settings, post.headline)
  if (imageIds.length > 0 && imageIds.join() === post.imageIds.join()) return

  await withLockedPost(post, async (tx, locked) => {
    if (!isPostWaiting(locked)) return
    if (imageIds.length > 0) await updatePostContent(tx, locked, { imageIds })
    else await unqueuePost(tx, locked, 'skipped', 'The listing has no photo that can be used.')
  })
}

/** Updates texts before images, so a photo host's outage cannot keep an outdated post queued. */
export async function refreshPosts(scope: Prisma.PostWhereInput): Promise<void> {
  const posts = await db.post.findMany({
    where: { ...scope, state: { in: WAITING_POST_STATES } },
    select: { id: true, accountId: true },
  })
  for (const post of posts) {
    await withLockedPost(
      post,
      async (tx, locked) => isPostWaiting(locked) && syncPostWithListing(tx, locked)
    )
  }
  for (const post of posts) await refreshPostImages(post)
}

export const refreshPostsForListings = (listingIds: string[]): Promise<void> =>
  refreshPosts({ listingId: { in: listingIds } })
