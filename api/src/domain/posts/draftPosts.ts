import type { Listing, ListingChange, SocialAccount } from '@prisma/client'

import { isDeactivated } from 'src/domain/accounts'
import { type ListingChanged, loadListingPhotos } from 'src/domain/listings'
import { db, type Tx } from 'src/lib/db'

import {
  lockPost,
  lockPostQueue,
  schedulePost,
  unqueuePost,
  WAITING_POST_STATES,
} from './postState'
import { isPostWaiting, refreshPosts } from './refreshPosts'
import { loadPostingSettings } from './schedule/postingSettings'
import { findOutdatedReason } from './skipReasons'
import { derivePostCode, findPostReviewReason, loadPostSubject, writePost } from './text/writePost'

type ChangeWithListing = ListingChange & { listing: Listing }

/** Returns the agent's own accounts and the brokerage's. */
export async function findAccountsForListing(
  tx: Tx,
  { agentId }: Listing
): Promise<SocialAccount[]> {
  const own = (await isDeactivated(tx, agentId)) ? [] : [{ ownerId: agentId }]
  return tx.socialAccount.findMany({
    where: {
      status: { not: 'disconnected' },
      OR: [{ isBrokerage: true }, ...own],
    },
    orderBy: { id: 'asc' },
  })
}

async function draftPostForAccount(
  tx: Tx,
  account: SocialAccount,
  change: ChangeWithListing
): Promise<void> {
  await lockPostQueue(tx, account.id)
  const subject = await loadPostSubject(tx, change.listing, change)
  const { event } = subject
  const key = { changeId: change.id, accountId: account.id }
  const code = derivePostCode(change.id, account.id)
  const written = await writePost(tx, subject, account, code)

  const sameEvent = await tx.post.findMany({
    where: { listingId: change.listingId, accountId: account.id, event },
  })
  const same = sameEvent.find(({ changeId }) => changeId === change.id)
  if (same && (same.state !== 'skipped' || same.skippedByHand)) return
  const others = sameEvent.filter((post) => post !== same && post.state !== 'skipped')
  // A home is posted as "just listed" only once.
  const isRepeat = others.some(
    (post) => post.state !== 'retracted' && post.headline === written.headline
  )
  if ((event === 'new' && isRepeat) || others.some(({ createdAt }) => createdAt > change.createdAt))
    return

  for (const older of others.filter(({ state }) => WAITING_POST_STATES.includes(state))) {
    const locked = await lockPost(tx, older)
    if (locked && isPostWaiting(locked))
      await unqueuePost(tx, locked, 'skipped', 'A newer post replaced it.')
  }
  const { listingId, createdAt } = change
  const fresh = { ...written, state: 'draft' as const, reason: null, edited: false }
  const saved = await tx.post.upsert({
    where: { changeId_accountId: key },
    create: { ...key, ...fresh, code, event, listingId, createdAt, ownerId: account.ownerId },
    update: fresh,
  })
  const post = await lockPost(tx, saved)
  if (!post) return
  const reviewReason = findPostReviewReason(post.text, subject)
  if (reviewReason) await unqueuePost(tx, post, 'review', reviewReason)
  else if ((await loadPostingSettings(tx, account.ownerId)).automatic)
    await schedulePost(tx, post, false)
}

/**
 * Returns false instead of throwing if the change went back to waiting, because it will be
 * delivered again. An outage at the photo host can outlast this job's retries.
 */
async function hasPhoto({ id, listingId }: ChangeWithListing): Promise<boolean> {
  try {
    return (await loadListingPhotos(listingId, 1)).length > 0
  } catch (error) {
    if (await db.listingChange.count({ where: { id, announcement: 'waiting' } })) return false
    throw error
  }
}

/**
 * Drafts one post per account, unless the change is outdated. It is safe to repeat. Images are
 * added later.
 */
export async function draftPosts(changeId: string): Promise<void> {
  const change = await db.listingChange.findUnique({
    where: { id: changeId },
    include: { listing: true },
  })
  if (!change || findOutdatedReason(change.listing, change, new Date())) return
  const accounts = await findAccountsForListing(db, change.listing)
  if (accounts.length === 0 || !(await hasPhoto(change))) return
  for (const account of accounts)
    await db.$transaction((tx) => draftPostForAccount(tx, account, change))
}

export async function updatePostsForListingChange({
  listingId,
  changeId,
  announce,
}: ListingChanged): Promise<void> {
  try {
    if (announce) await draftPosts(changeId)
  } finally {
    await refreshPosts({ listingId })
  }
}
