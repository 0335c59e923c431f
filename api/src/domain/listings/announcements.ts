import { randomUUID } from 'node:crypto'

import type { Announcement, Feed, Listing, ListingChange, ListingChangeKind } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { isHeld } from './assess'
import { differences, isStillTrue, type Revision } from './changes'
import { listingChanged } from './events'
import { isToldByTwin } from './twins'
import { insertRows } from './write'

/** Says why changes are recorded without being announced. */
export type Quiet = Extract<Announcement, 'backlog' | 'correction'>

export const changeOf = (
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
export const handOn = (
  tx: Tx,
  { id, listingId, kind, announcement }: ListingChange
): Promise<void> =>
  enqueue(
    tx,
    listingChanged,
    { listingId, changeId: id, kind, announce: announcement === 'announced' },
    { priority: 10 }
  )

function verdict(change: ListingChange, { after, duplicates }: Revision, feed: Feed): Announcement {
  if (!after.mayShow) return 'not_allowed'
  if (!after.isOurs) return feed.scope === 'undecided' ? 'waiting' : 'not_ours'
  if (isHeld(after)) return 'waiting'
  if (!isStillTrue(change, after, new Date())) return 'outdated'
  return isToldByTwin(change, after, duplicates) ? 'duplicate' : 'announced'
}

/**
 * Decides which changes to announce, oldest first. A "new" announcement covers later price changes.
 */
function decide(
  feed: Feed,
  revision: Revision,
  waiting: ListingChange[],
  silentReason?: Quiet
): ListingChange[] {
  const { before, after } = revision
  const detected = differences(before, after).map(
    ({ kind, isAnnounceable, previousPrice = null }) => {
      // A price change that is not announced can still be texted to visitors, unless it is a
      // correction.
      const isCorrectedPrice = kind === 'price_change' && silentReason === 'correction'
      const announcement =
        isAnnounceable || isCorrectedPrice ? (silentReason ?? 'waiting') : 'not_news'
      return { ...changeOf(kind, after, announcement), previousPrice }
    }
  )
  const announcedKinds = new Set<ListingChangeKind>()
  return [...waiting, ...detected].map((change) => {
    if (change.announcement !== 'waiting') return change
    const announcement = verdict(change, revision, feed)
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
export async function recordChanges(
  tx: Tx,
  feed: Feed,
  revisions: Revision[],
  silentReason?: Quiet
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
    for (const [index, change] of decide(feed, revision, own, silentReason).entries()) {
      const isNew = index >= own.length
      if (isNew || change.announcement !== 'waiting') written.push(change)
      const outdatesPosts = isNew && revision.before?.isOurs
      if (change.announcement === 'announced' || outdatesPosts) await handOn(tx, change)
    }
  }
  await insertRows(tx, 'ListingChange', written)
  return written.filter(({ announcement }) => announcement === 'announced').length
}
