import { isDeepStrictEqual } from 'node:util'

import type { Feed, Listing } from '@prisma/client'

import { db, lock, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { agentMatcher } from './agents'
import { type Quiet, recordChanges } from './announcements'
import { assess, type Circumstances, type Draft, draftOf } from './assess'
import type { Revision } from './changes'
import { boundTwins, withheldByTwins } from './displayFlags'
import { listingsRevised } from './events'
import { fetchPhotos } from './jobs'
import { syncOpenHouses } from './openHouses'
import { syncProperties } from './properties'
import { updateReviewAlerts } from './review'
import { findTwins } from './twins'
import { insertRows } from './write'

/** Batches are small, so that requests are answered between them. */
export const BATCH_SIZE = 100

/**
 * Take this lock before reading listings to save. It covers all feeds, since two can list one home.
 */
export const lockListings = (tx: Tx): Promise<void> => lock(tx, 'listings')

export const requestPhotos = (tx: Tx): Promise<void> =>
  enqueue(tx, fetchPhotos, undefined, { key: fetchPhotos.name, priority: 20 })

async function circumstancesOf(tx: Tx, feed: Feed): Promise<Circumstances> {
  const active = await tx.user.findMany({
    where: { deactivatedAt: null },
    select: { id: true, name: true, email: true, timeZone: true, role: true },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })
  const owner =
    active.find(({ id }) => id === feed.ownerId) ??
    active.find(({ role }) => role === 'admin') ??
    (await tx.user.findUniqueOrThrow({ where: { id: feed.ownerId } }))
  return { feed, owner, matchAgent: agentMatcher(active), now: new Date() }
}

async function assessAll(tx: Tx, feed: Feed, drafts: Draft[]): Promise<Revision[]> {
  const context = await circumstancesOf(tx, feed)
  const listings = await Promise.all(drafts.map((draft) => assess(draft, context)))
  const getDuplicates = await findTwins(tx, listings)
  const revisions = listings.map((after, i) => ({
    before: drafts[i].before,
    after,
    duplicates: getDuplicates(after),
  }))
  for (const [i, revision] of revisions.entries()) {
    const deniedFlags = withheldByTwins(revision)
    if (deniedFlags.length > 0) revision.after = await assess(drafts[i], context, deniedFlags)
  }
  return revisions
}

/**
 * Applies display flags to duplicates. The recursion ends because unchanged listings are skipped.
 */
async function settleTwins(tx: Tx, changed: Revision[]): Promise<void> {
  const duplicates = changed.flatMap(boundTwins)
  for (const feedId of new Set(duplicates.map((duplicate) => duplicate.feedId))) {
    const listings = await tx.listing.findMany({
      where: { feedId, id: { in: duplicates.map(({ id }) => id) } },
    })
    await settle(
      tx,
      feedId,
      listings.map((listing) => draftOf(listing))
    )
  }
}

/**
 * Saves listings with their properties, history, announcements and attention items. All listing
 * writes go through here, and an unchanged draft writes nothing. Returns how many it announced.
 */
export async function settle(
  tx: Tx,
  feedId: string,
  drafts: Draft[],
  silentReason?: Quiet
): Promise<number> {
  const feed = await tx.feed.findUniqueOrThrow({ where: { id: feedId } })
  const revisions = await assessAll(tx, feed, drafts)

  await syncProperties(tx, revisions)
  const changed = revisions.filter(({ before, after }) => !isDeepStrictEqual({ ...before }, after))
  const updatedAt = new Date()
  await insertRows(
    tx,
    'Listing',
    changed.map(({ after }) => ({ ...after, updatedAt }))
  )
  await syncOpenHouses(tx, changed)
  await updateReviewAlerts(tx, changed)
  if (changed.some(({ after }) => after.photosDueAt)) await requestPhotos(tx)
  const announced = await recordChanges(tx, feed, revisions, silentReason)
  // A listing that needs review is left out: its posts would be skipped, but it may be fixed in
  // time.
  const listingIds = changed.flatMap(({ before, after }) =>
    before?.isOurs && !after.needsReview ? after.id : []
  )
  if (listingIds.length > 0) await enqueue(tx, listingsRevised, { listingIds }, { priority: 10 })
  await settleTwins(tx, changed)
  return announced
}

/** Edits one listing. The changes are recorded as corrections and are not announced. */
export async function revise(
  listingId: string,
  edit: (tx: Tx, listing: Listing) => Promise<Partial<Draft>>
): Promise<void> {
  await db.$transaction(async (tx) => {
    await lockListings(tx)
    const listing = await tx.listing.findUnique({ where: { id: listingId } })
    if (!listing) return
    await settle(tx, listing.feedId, [draftOf(listing, await edit(tx, listing))], 'correction')
  })
}

/**
 * Derives a feed's listings again from stored facts, after its settings, the team or the date
 * changed.
 */
export async function reassess(feedId: string, only: { isOurs?: true } = {}): Promise<void> {
  let lastKey: string | undefined = ''
  while (lastKey !== undefined) {
    lastKey = await db.$transaction(async (tx): Promise<string | undefined> => {
      await lockListings(tx)
      const listings = await tx.listing.findMany({
        where: { feedId, key: { gt: lastKey }, ...only },
        orderBy: { key: 'asc' },
        take: BATCH_SIZE,
      })
      if (listings.length > 0)
        await settle(
          tx,
          feedId,
          listings.map((listing) => draftOf(listing))
        )
      return listings.at(-1)?.key
    })
  }
}
