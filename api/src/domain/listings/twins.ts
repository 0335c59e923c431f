import type { Listing, ListingChange, ListingChangeKind } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { isHeld } from './assess'
import type { Twin } from './changes'
import { isPublic } from './display'

const LATELY = 14 * DAY
const STATUS_KINDS: ListingChangeKind[] = ['new', 'pending', 'sold']

export async function findTwins(
  tx: Tx,
  listings: Listing[]
): Promise<(listing: Listing) => Twin[]> {
  const places = listings.flatMap(
    (listing) => ((listing.isOurs || listing.propertyId) && listing.placeKey) || []
  )
  const twins = places.length
    ? await tx.listing.findMany({
        where: { placeKey: { in: places }, feedId: { not: listings[0].feedId }, isOurs: true },
        include: {
          changes: { where: { announcement: 'announced', createdAt: { gt: fromNow(-LATELY) } } },
        },
      })
    : []
  return ({ placeKey }) => twins.filter((twin) => twin.placeKey === placeKey)
}

/** Returns true if another feed already announced the same change. */
export function isToldByTwin(change: ListingChange, listing: Listing, twins: Twin[]): boolean {
  const isSame = (told: ListingChange): boolean =>
    told.kind === change.kind &&
    (change.kind !== 'price_change' || told.price === change.price) &&
    Number(told.openHouseStartsAt) === Number(change.openHouseStartsAt)

  return twins
    .filter(isPublic)
    .some((twin) =>
      STATUS_KINDS.includes(change.kind)
        ? twin.status === listing.status &&
          !twin.removedAt &&
          (!isHeld(twin) || twin.changes.some(isSame))
        : twin.changes.some(isSame)
    )
}
