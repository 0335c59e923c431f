import type { Listing, ListingChange, ListingChangeKind } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { isPublicListing } from '../display'
import type { DisplayFlag, ListingFacts } from '../facts'

import { isWaitingForReviewOrPhoto } from './deriveListing'
import type { DuplicateListing, ListingRevision } from './detectChanges'

const RECENT_PERIOD = 14 * DAY
const STATUS_KINDS: ListingChangeKind[] = ['new', 'pending', 'sold']

export async function findDuplicateListings(
  tx: Tx,
  listings: Listing[]
): Promise<(listing: Listing) => DuplicateListing[]> {
  const places = listings.flatMap(
    (listing) => ((listing.isOurs || listing.propertyId) && listing.placeKey) || []
  )
  const duplicates = places.length
    ? await tx.listing.findMany({
        where: { placeKey: { in: places }, feedId: { not: listings[0].feedId }, isOurs: true },
        include: {
          changes: {
            where: { announcement: 'announced', createdAt: { gt: fromNow(-RECENT_PERIOD) } },
          },
        },
      })
    : []
  return ({ placeKey }) => duplicates.filter((duplicate) => duplicate.placeKey === placeKey)
}

/** Returns true if another feed already announced the same change. */
export function isAnnouncedByOtherFeed(
  change: ListingChange,
  listing: Listing,
  duplicates: DuplicateListing[]
): boolean {
  const isSame = (announced: ListingChange): boolean =>
    announced.kind === change.kind &&
    (change.kind !== 'price_change' || announced.price === change.price) &&
    Number(announced.openHouseStartsAt) === Number(change.openHouseStartsAt)

  return duplicates
    .filter(isPublicListing)
    .some((duplicate) =>
      STATUS_KINDS.includes(change.kind)
        ? duplicate.status === listing.status &&
          !duplicate.removedAt &&
          (!isWaitingForReviewOrPhoto(duplicate) || duplicate.changes.some(isSame))
        : duplicate.changes.some(isSame)
    )
}

const FLAG_COLUMNS = { mayDisplay: 'mayShow', mayDisplayAddress: 'mayShowAddress' } as const

const DISPLAY_FLAGS = Object.keys(FLAG_COLUMNS) as DisplayFlag[]

/**
 * Reads the listing's own feed. The columns include other feeds' flags, so they would never reset.
 */
const isAllowedByOwnFeed = (listing: Listing, flag: DisplayFlag): boolean =>
  (listing.facts as ListingFacts)[flag]

const isLive = ({ status }: Listing): boolean => status !== 'closed' && status !== 'off_market'

/**
 * Returns the flags that another feed has turned off for this home. An ended listing does not
 * affect a later sale, but it still hides a duplicate whose feed lags behind.
 */
export function findFlagsDeniedByDuplicates({
  before,
  after,
  duplicates,
}: ListingRevision): DisplayFlag[] {
  if (!after.isOurs || duplicates.length === 0) return []
  const isRelisted = ({ feedId }: Listing): boolean =>
    duplicates.some((duplicate) => duplicate.feedId === feedId && isLive(duplicate))

  return DISPLAY_FLAGS.filter((flag) => {
    const wasDenied = before && isAllowedByOwnFeed(before, flag) && !before[FLAG_COLUMNS[flag]]
    const canDeny = (duplicate: Listing): boolean =>
      isLive(duplicate) ||
      (!isRelisted(duplicate) && (wasDenied || duplicate.status === after.status))
    return duplicates.some(
      (duplicate) => !isAllowedByOwnFeed(duplicate, flag) && canDeny(duplicate)
    )
  })
}

/** Returns the duplicates whose display flags may change because of this revision. */
export function findAffectedDuplicates({ before, after, duplicates }: ListingRevision): Listing[] {
  const deniesAnyFlag = (listing: Listing | null): boolean =>
    DISPLAY_FLAGS.some((flag) => listing && !isAllowedByOwnFeed(listing, flag))
  return [before, after, ...duplicates].some(deniesAnyFlag) ? duplicates : []
}
