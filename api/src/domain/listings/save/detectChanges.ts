import type { Listing, ListingChange, ListingChangeKind, ListingStatus } from '@prisma/client'

import { isPublicListing } from '../display'
import type { ListingFacts } from '../facts'

import { isOpenHouseUpcoming } from './deriveListing'

/** Holds our listing of the same home in another feed, with its recently announced changes. */
export type DuplicateListing = Listing & { changes: ListingChange[] }

export interface ListingRevision {
  before: Listing | null
  after: Listing
  duplicates: DuplicateListing[]
}

interface DetectedChange {
  kind: ListingChangeKind
  /** This is false for a change that goes in the history but is never posted. */
  isAnnounceable: boolean
  /** This is set only when the prices are comparable, which a rent and a sale price are not. */
  previousPrice?: number
}

export const isOnMarket = (status: ListingStatus): boolean =>
  status === 'active' || status === 'coming_soon'

/** Returns the kind of change that first announces a listing in this status. */
export const toChangeKind = (status: ListingStatus): ListingChangeKind =>
  status === 'closed' ? 'sold' : status === 'pending' ? 'pending' : 'new'

function detectStatusChange(before: Listing, after: Listing): ListingChangeKind | null {
  const { status } = after
  if (status === 'off_market') {
    if (before.status !== status) return after.removedAt ? 'removed' : 'off_market'
    return null
  }
  // A listing that leaves the feed and returns still pending has not gone under contract twice.
  const was =
    before.removedAt && status !== 'active' ? (before.facts as ListingFacts).status : before.status
  if (status === was || status === 'other') return null
  if (!isOnMarket(status)) return toChangeKind(status)
  if (was === 'coming_soon') return 'new'
  return was === 'other' || was === 'active' ? null : 'back_on_market'
}

export function detectChanges(before: Listing | null, after: Listing): DetectedChange[] {
  const found: DetectedChange[] = []
  const kind = before ? detectStatusChange(before, after) : toChangeKind(after.status)
  if (kind) found.push({ kind, isAnnounceable: after.status !== 'off_market' })
  else if (before && isPublicListing(before) && !isPublicListing(after)) {
    found.push({ kind: 'off_market', isAnnounceable: false })
  }

  const onMarket = isOnMarket(after.status)
  if (before?.price && after.price && before.price !== after.price) {
    const comparable = before.isRental === after.isRental && !before.missing.includes('check')
    found.push({
      kind: 'price_change',
      isAnnounceable: onMarket && comparable && !kind,
      previousPrice: comparable ? before.price : undefined,
    })
  }
  if (
    onMarket &&
    after.openHouseStartsAt &&
    +after.openHouseStartsAt !== Number(before?.openHouseStartsAt)
  ) {
    found.push({ kind: 'open_house', isAnnounceable: true })
  }
  return found
}

/** Returns true if a change that had to wait still describes the listing. */
export function isChangeCurrent(change: ListingChange, listing: Listing, now: Date): boolean {
  if (change.kind === 'sold' || change.kind === 'pending')
    return change.kind === toChangeKind(listing.status)
  if (!isOnMarket(listing.status)) return false
  if (change.kind === 'price_change') return change.price === listing.price
  if (change.kind !== 'open_house') return true
  return (
    Number(change.openHouseStartsAt) === Number(listing.openHouseStartsAt) &&
    isOpenHouseUpcoming(listing, now)
  )
}
