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
  const duplicates = places.length
    ? await tx.listing.findMany({
        where: { placeKey: { in: places }, feedId: { not: listings[0].feedId }, isOurs: true },
        include: {
          changes: { where: { announcement: 'announced', createdAt: { gt: fromNow(-LATELY) } } },
        },
      })
    : []
  return ({ placeKey }) => duplicates.filter((duplicate) => duplicate.placeKey === placeKey)
}

/** Returns true if another feed already announced the same change. */
export function isToldByTwin(change: ListingChange, listing: Listing, duplicates: Twin[]): boolean {
  const isSame = (announced: ListingChange): boolean =>
    announced.kind === change.kind &&
    (change.kind !== 'price_change' || announced.price === change.price) &&
    Number(announced.openHouseStartsAt) === Number(change.openHouseStartsAt)

  return duplicates
    .filter(isPublic)
    .some((duplicate) =>
      STATUS_KINDS.includes(change.kind)
        ? duplicate.status === listing.status &&
          !duplicate.removedAt &&
          (!isHeld(duplicate) || duplicate.changes.some(isSame))
        : duplicate.changes.some(isSame)
    )
}
