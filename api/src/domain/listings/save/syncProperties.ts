import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import type { Listing } from '@prisma/client'

import {
  type Coordinates,
  createListingProperties,
  type ListingPropertyInput,
  locateAddress,
  reassignProperty,
  setBookingOpen,
  updateListingProperty,
} from 'src/domain/properties'
import type { Tx } from 'src/lib/db'

import { formatFullAddress, formatLocality, isPublicListing } from '../display'
import { buildListingPhotoPath } from '../links'

import { isOnMarket, type ListingRevision } from './detectChanges'

export const PRIVATE_LISTING_ADDRESS = 'Private listing'

function getPublicAddress(listing: Listing): string | null {
  if (!isPublicListing(listing)) return PRIVATE_LISTING_ADDRESS
  return listing.mayShowAddress ? null : `Address on request, ${formatLocality(listing)}`
}

const toPropertyFacts = (listing: Listing): ListingPropertyInput => ({
  agentId: listing.agentId,
  address: formatFullAddress(listing),
  publicAddress: getPublicAddress(listing),
  timeZone: listing.timeZone,
  latitude: listing.latitude,
  longitude: listing.longitude,
  photoUrl:
    isPublicListing(listing) && listing.coverPhotoId
      ? buildListingPhotoPath(listing.coverPhotoId)
      : null,
})

/** Returns the feed's coordinates, or else the center of the postal code, for travel times. */
const findCoordinates = async ({
  latitude,
  longitude,
  address,
}: ListingPropertyInput): Promise<Coordinates> =>
  latitude && longitude ? { latitude, longitude } : locateAddress(address)

const isBookable = (listing: Listing): boolean => listing.isOurs && listing.status === 'active'

const needsProperty = (listing: Listing): boolean =>
  listing.isOurs &&
  (isOnMarket(listing.status) || listing.status === 'pending') &&
  !listing.missing.includes('address')

/** Touches only what the feed changed, so that an agent's own choices for the property stay. */
async function syncProperty(
  tx: Tx,
  propertyId: string,
  before: Listing,
  { after, duplicates }: ListingRevision
): Promise<void> {
  const isBookableInOtherFeed = duplicates.some(
    (duplicate) => duplicate.propertyId === propertyId && isBookable(duplicate)
  )
  if (isBookableInOtherFeed && (after.removedAt || !after.isOurs)) return

  if (after.isOurs && after.agentId !== before.agentId)
    await reassignProperty(tx, propertyId, before.agentId, after.agentId)
  if (isBookable(before) !== isBookable(after))
    await setBookingOpen(tx, propertyId, isBookable(after))
  const [old, facts] = [before, after].map(toPropertyFacts)
  if (isDeepStrictEqual(facts, old)) return
  const { address, timeZone, latitude, longitude, publicAddress, photoUrl } = facts
  const hasNewAddress = address !== old.address && !after.missing.includes('address')
  const isMoved = hasNewAddress || latitude !== old.latitude || longitude !== old.longitude
  await updateListingProperty(tx, propertyId, {
    publicAddress,
    photoUrl,
    ...(hasNewAddress && { address }),
    ...(isMoved && (await findCoordinates(facts))),
    ...(timeZone !== old.timeZone && { timeZone }),
  })
}

/**
 * Creates or updates properties and sets each `after.propertyId`. Duplicates share one property.
 */
export async function syncProperties(tx: Tx, revisions: ListingRevision[]): Promise<void> {
  const created: (ListingPropertyInput & { id: string })[] = []
  const closed: string[] = []
  for (const revision of revisions) {
    const { before, after, duplicates } = revision
    if (before?.propertyId) await syncProperty(tx, before.propertyId, before, revision)
    else if (needsProperty(after)) {
      const shared = duplicates.find(
        (duplicate) => duplicate.propertyId && duplicate.status !== 'closed'
      )
      after.propertyId = shared?.propertyId ?? randomUUID()
      if (shared)
        await syncProperty(tx, after.propertyId, shared, {
          ...revision,
          after: { ...after, coverPhotoId: shared.coverPhotoId, agentId: shared.agentId },
        })
      else {
        const facts = toPropertyFacts(after)
        created.push({ ...facts, ...(await findCoordinates(facts)), id: after.propertyId })
        if (!isBookable(after)) closed.push(after.propertyId)
      }
    }
  }
  if (created.length > 0) await createListingProperties(tx, created)
  if (closed.length > 0) {
    await tx.property.updateMany({ where: { id: { in: closed } }, data: { bookingOpen: false } })
  }
}

/**
 * Closes booking and clears the cover photo of a deleted feed's properties, unless another feed
 * lists them.
 */
export async function detachFeedProperties(tx: Tx, feedId: string): Promise<void> {
  await tx.$executeRaw`
    update "Property" property
    set "bookingOpen" = "bookingOpen" and exists (
          select from "Listing"
          where "propertyId" = property.id and "feedId" <> ${feedId} and "isOurs" and status = 'active'),
        "photoUrl" = case when "photoUrl" not like ${buildListingPhotoPath('%')} then "photoUrl" else (
          select format(${buildListingPhotoPath('%s')}::text, "coverPhotoId") from "Listing"
          where "propertyId" = property.id and "feedId" <> ${feedId} and "isOurs" and "mayShow"
            and status <> 'off_market' and "coverPhotoId" is not null
          order by "createdAt" desc limit 1) end
    where id in (select "propertyId" from "Listing" where "feedId" = ${feedId})`
}
