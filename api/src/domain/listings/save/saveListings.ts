import { isDeepStrictEqual } from 'node:util'

import type { Feed, Listing } from '@prisma/client'

import { db, takeLock, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { fetchPhotosJob, listingsRevisedJob } from '../jobs'

import {
  type DeriveContext,
  deriveListing,
  type ListingDraft,
  toListingDraft,
} from './deriveListing'
import type { ListingRevision } from './detectChanges'
import {
  findAffectedDuplicates,
  findDuplicateListings,
  findFlagsDeniedByDuplicates,
} from './duplicates'
import { createAgentMatcher } from './matchAgent'
import { recordListingChanges, type SilentReason } from './recordChanges'
import { updateReviewAttention } from './reviewAttention'
import { syncOpenHouses } from './syncOpenHouses'
import { syncProperties } from './syncProperties'
import { upsertRows } from './upsertRows'

/** Batches are small, so that requests are answered between them. */
export const LISTING_BATCH_SIZE = 100

/**
 * Take this lock before reading listings to save. It covers all feeds, since two can list one home.
 */
export const lockListings = (tx: Tx): Promise<void> => takeLock(tx, 'listings')

export const enqueuePhotoFetch = (tx: Tx): Promise<void> =>
  enqueue(tx, fetchPhotosJob, undefined, { key: fetchPhotosJob.name, priority: 20 })

async function loadDeriveContext(tx: Tx, feed: Feed): Promise<DeriveContext> {
  const active = await tx.user.findMany({
    where: { deactivatedAt: null },
    select: { id: true, name: true, email: true, timeZone: true, role: true },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })
  const owner =
    active.find(({ id }) => id === feed.ownerId) ??
    active.find(({ role }) => role === 'admin') ??
    (await tx.user.findUniqueOrThrow({ where: { id: feed.ownerId } }))
  return { feed, owner, matchAgent: createAgentMatcher(active), now: new Date() }
}

async function deriveRevisions(
  tx: Tx,
  feed: Feed,
  drafts: ListingDraft[]
): Promise<ListingRevision[]> {
  const context = await loadDeriveContext(tx, feed)
  const listings = await Promise.all(drafts.map((draft) => deriveListing(draft, context)))
  const getDuplicates = await findDuplicateListings(tx, listings)
  const revisions = listings.map((after, i) => ({
    before: drafts[i].before,
    after,
    duplicates: getDuplicates(after),
  }))
  for (const [i, revision] of revisions.entries()) {
    const deniedFlags = findFlagsDeniedByDuplicates(revision)
    if (deniedFlags.length > 0)
      revision.after = await deriveListing(drafts[i], context, deniedFlags)
  }
  return revisions
}

/**
 * Applies display flags to duplicates. The recursion ends because unchanged listings are skipped.
 */
async function saveAffectedDuplicates(tx: Tx, changed: ListingRevision[]): Promise<void> {
  const duplicates = changed.flatMap(findAffectedDuplicates)
  for (const feedId of new Set(duplicates.map((duplicate) => duplicate.feedId))) {
    const listings = await tx.listing.findMany({
      where: { feedId, id: { in: duplicates.map(({ id }) => id) } },
    })
    await saveListings(
      tx,
      feedId,
      listings.map((listing) => toListingDraft(listing))
    )
  }
}

/**
 * Saves listings with their properties, history, announcements and attention items. All listing
 * writes go through here, and an unchanged draft writes nothing. Returns how many it announced.
 */
export async function saveListings(
  tx: Tx,
  feedId: string,
  drafts: ListingDraft[],
  silentReason?: SilentReason
): Promise<number> {
  const feed = await tx.feed.findUniqueOrThrow({ where: { id: feedId } })
  const revisions = await deriveRevisions(tx, feed, drafts)

  await syncProperties(tx, revisions)
  const changed = revisions.filter(({ before, after }) => !isDeepStrictEqual({ ...before }, after))
  const updatedAt = new Date()
  await upsertRows(
    tx,
    'Listing',
    changed.map(({ after }) => ({ ...after, updatedAt }))
  )
  await syncOpenHouses(tx, changed)
  await updateReviewAttention(tx, changed)
  if (changed.some(({ after }) => after.photosDueAt)) await enqueuePhotoFetch(tx)
  const announced = await recordListingChanges(tx, feed, revisions, silentReason)
  // A listing that needs review is left out: its posts would be skipped, but it may be fixed in
  // time.
  const listingIds = changed.flatMap(({ before, after }) =>
    before?.isOurs && !after.needsReview ? after.id : []
  )
  if (listingIds.length > 0) await enqueue(tx, listingsRevisedJob, { listingIds }, { priority: 10 })
  await saveAffectedDuplicates(tx, changed)
  return announced
}

/** Edits one listing. The changes are recorded as corrections and are not announced. */
export async function editListing(
  listingId: string,
  edit: (tx: Tx, listing: Listing) => Promise<Partial<ListingDraft>>
): Promise<void> {
  await db.$transaction(async (tx) => {
    await lockListings(tx)
    const listing = await tx.listing.findUnique({ where: { id: listingId } })
    if (!listing) return
    await saveListings(
      tx,
      listing.feedId,
      [toListingDraft(listing, await edit(tx, listing))],
      'correction'
    )
  })
}

/**
 * Derives a feed's listings again from stored facts, after its settings, the team or the date
 * changed.
 */
export async function refreshFeedListings(
  feedId: string,
  only: { isOurs?: true } = {}
): Promise<void> {
  let lastKey: string | undefined = ''
  while (lastKey !== undefined) {
    lastKey = await db.$transaction(async (tx): Promise<string | undefined> => {
      await lockListings(tx)
      const listings = await tx.listing.findMany({
        where: { feedId, key: { gt: lastKey }, ...only },
        orderBy: { key: 'asc' },
        take: LISTING_BATCH_SIZE,
      })
      if (listings.length > 0)
        await saveListings(
          tx,
          feedId,
          listings.map((listing) => toListingDraft(listing))
        )
      return listings.at(-1)?.key
    })
  }
}
