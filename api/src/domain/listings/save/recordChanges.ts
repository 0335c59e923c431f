import { randomUUID } from 'node:crypto'

import type { Announcement, Feed, Listing, ListingChange, ListingChangeKind } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { listingChangedJob } from '../jobs'

import { isWaitingForReviewOrPhoto } from './deriveListing'
import { detectChanges, isChangeCurrent, type ListingRevision } from './detectChanges'
import { isAnnouncedByOtherFeed } from './duplicates'
import { upsertRows } from './upsertRows'

/** Says why changes are recorded without being announced. */
export type SilentReason = Extract<Announcement, 'backlog' | 'correction'>

export const buildListingChange = (
  kind: ListingChangeKind,
  listing: Listing,
  announcement: Announcement
): ListingChange => ({
  id: randomUUID(),
  listingId: listing.id,
  kind,
  price: listing.price,
  previousPrice: null,
  openHouseStartsAt: kind === 'open_house' ? listing.openHouseStartsAt : null,
  announcement,
  createdAt: new Date(),
})

/** Queues the job at low priority, so a large import does not delay texts or calendar writes. */
export const enqueueListingChanged = (
  tx: Tx,
  { id, listingId, kind, announcement }: ListingChange
): Promise<void> =>
  enqueue(
    tx,
    listingChangedJob,
    { listingId, changeId: id, kind, announce: announcement === 'announced' },
    { priority: 10 }
  )

function chooseAnnouncement(
  change: ListingChange,
  { after, duplicates }: ListingRevision,
  feed: Feed
): Announcement {
  if (!after.mayShow) return 'not_allowed'
  if (!after.isOurs) return feed.scope === 'undecided' ? 'waiting' : 'not_ours'
  if (isWaitingForReviewOrPhoto(after)) return 'waiting'
  if (!isChangeCurrent(change, after, new Date())) return 'outdated'
  return isAnnouncedByOtherFeed(change, after, duplicates) ? 'duplicate' : 'announced'
}

/**
 * Decides which changes to announce, oldest first. A "new" announcement covers later price changes.
 */
function decideAnnouncements(
  feed: Feed,
  revision: ListingRevision,
  waiting: ListingChange[],
  silentReason?: SilentReason
): ListingChange[] {
  const { before, after } = revision
  const detected = detectChanges(before, after).map(
    ({ kind, isAnnounceable, previousPrice = null }) => {
      // A price change that is not announced can still be texted to visitors, unless it is a
      // correction.
      const isCorrectedPrice = kind === 'price_change' && silentReason === 'correction'
      const announcement =
        isAnnounceable || isCorrectedPrice ? (silentReason ?? 'waiting') : 'not_news'
      return { ...buildListingChange(kind, after, announcement), previousPrice }
    }
  )
  const announcedKinds = new Set<ListingChangeKind>()
  return [...waiting, ...detected].map((change) => {
    if (change.announcement !== 'waiting') return change
    const announcement = chooseAnnouncement(change, revision, feed)
    if (announcement !== 'announced') return { ...change, announcement }
    const isCovered =
      announcedKinds.has(change.kind) || (announcedKinds.has('new') && change.kind !== 'open_house')
    announcedKinds.add(change.kind)
    return { ...change, announcement: isCovered ? 'outdated' : announcement }
  })
}

/**
 * Records the changes and announces them with any that were waiting. Returns how many it announced.
 */
export async function recordListingChanges(
  tx: Tx,
  feed: Feed,
  revisions: ListingRevision[],
  silentReason?: SilentReason
): Promise<number> {
  const known = revisions.flatMap(({ before }) => before?.id ?? [])
  const waiting = known.length
    ? await tx.listingChange.findMany({
        where: { listingId: { in: known }, announcement: 'waiting' },
        orderBy: [{ createdAt: 'asc' }, { kind: 'asc' }],
      })
    : []

  const written: ListingChange[] = []
  for (const revision of revisions) {
    const own = waiting.filter(({ listingId }) => listingId === revision.after.id)
    for (const [index, change] of decideAnnouncements(
      feed,
      revision,
      own,
      silentReason
    ).entries()) {
      const isNew = index >= own.length
      if (isNew || change.announcement !== 'waiting') written.push(change)
      const outdatesPosts = isNew && revision.before?.isOurs
      if (change.announcement === 'announced' || outdatesPosts)
        await enqueueListingChanged(tx, change)
    }
  }
  await upsertRows(tx, 'ListingChange', written)
  return written.filter(({ announcement }) => announcement === 'announced').length
}
