import type { Post, Prisma } from '@prisma/client'

import { listingPhotos } from 'src/domain/listings/photos'
import { db, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'
import { providers } from 'src/providers/social'

import { prepareImages } from './images/store'
import { isInFlight, type LoadedPost, revise, setAside, WAITING_STATES, withPost } from './moves'
import { whyNotOn, whyOutdated } from './relevance'
import { settingsOf } from './settings'
import { basisOf } from './wording/values'
import { reasonToHold, subjectOf, writePost } from './wording/write'

type PostScope = Partial<Pick<Post, 'listingId' | 'accountId' | 'ownerId'>>

export const refreshPostsJob = defineJob<PostScope>('refreshPosts', 'Updating waiting posts')

export const refreshPostsSoon = (tx: Tx, scope: PostScope): Promise<void> =>
  enqueue(tx, refreshPostsJob, scope, { key: `refreshPosts:${Object.values(scope)}`, priority: 5 })

export const FACTS_CHANGED =
  'The listing changed after this text was edited. Check it against the listing.'

export const isWaiting = (post: LoadedPost): boolean =>
  WAITING_STATES.includes(post.state) && !isInFlight(post)

export const whyUnwanted = ({ account, listing, change }: LoadedPost): string | null =>
  whyOutdated(listing, change, new Date()) ?? whyNotOn(account, listing)

export const isCurrent = async (tx: Tx, post: LoadedPost): Promise<boolean> =>
  !whyUnwanted(post) && post.basis === basisOf(await subjectOf(tx, post.listing, post.change))

/**
 * Skips, rewrites or flags for review a locked, waiting post whose listing has changed. Returns
 * null if the post is current.
 */
export async function reconcile(tx: Tx, post: LoadedPost): Promise<Post | null> {
  const skipReason = whyUnwanted(post)
  if (skipReason) return setAside(tx, post, 'skipped', skipReason)
  const subject = await subjectOf(tx, post.listing, post.change)
  if (post.basis === basisOf(subject)) return null

  const { text, ...facts } = await writePost(tx, subject, post.account, post.code)
  // The change does not affect this text, so its approval is still valid.
  if (text === post.text) return revise(tx, post, facts)
  if (post.edited) return setAside(tx, post, 'review', FACTS_CHANGED, facts)
  const reviewReason = reasonToHold(text, subject)
  if (reviewReason) return setAside(tx, post, 'review', reviewReason, { text, ...facts })
  if (post.state === 'review') return setAside(tx, post, 'draft', null, { text, ...facts })
  return revise(tx, post, { text, ...facts })
}

/** Updates a waiting post's images to match the listing's photos and its owner's settings. */
export async function refreshImages({ id }: Pick<Post, 'id'>): Promise<void> {
  const post = await db.post.findUnique({
    where: { id, state: { in: WAITING_STATES } },
    include: { account: true },
  })
  if (!post) return
  const { limits } = providers[post.account.network]
  const photos = await listingPhotos(post.listingId, limits.maxImages)
  const settings = await settingsOf(db, post.ownerId)
  const imageIds = await prepareImages(photos, limits, settings, post.headline)
  if (imageIds.length > 0 && imageIds.join() === post.imageIds.join()) return

  await withPost(post, async (tx, locked) => {
    if (!isWaiting(locked)) return
    if (imageIds.length > 0) await revise(tx, locked, { imageIds })
    else await setAside(tx, locked, 'skipped', 'The listing has no photo that can be used.')
  })
}

/** Updates texts before images, so a photo host's outage cannot keep an outdated post queued. */
export async function refreshPosts(scope: Prisma.PostWhereInput): Promise<void> {
  const posts = await db.post.findMany({
    where: { ...scope, state: { in: WAITING_STATES } },
    select: { id: true, accountId: true },
  })
  for (const post of posts) {
    await withPost(post, async (tx, locked) => isWaiting(locked) && reconcile(tx, locked))
  }
  for (const post of posts) await refreshImages(post)
}

export const refreshPostsOf = (listingIds: string[]): Promise<void> =>
  refreshPosts({ listingId: { in: listingIds } })
