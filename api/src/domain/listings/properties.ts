import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import type { Listing } from '@prisma/client'

import {
  createListingProperties,
  type ListedProperty,
  passProperty,
  setBookingOpen,
  updateListingProperty,
} from 'src/domain/scheduling/listingProperty'
import { locate, type Place } from 'src/domain/scheduling/travel'
import type { Tx } from 'src/lib/db'

import { isOnMarket, type Revision } from './changes'
import { fullAddress, isPublic, locality } from './display'
import { photoPath } from './links'

export const PRIVATE_LISTING = 'Private listing'

function publicAddress(listing: Listing): string | null {
  if (!isPublic(listing)) return PRIVATE_LISTING
  return listing.mayShowAddress ? null : `Address on request, ${locality(listing)}`
}

const propertyFacts = (listing: Listing): ListedProperty => ({
  agentId: listing.agentId,
  address: fullAddress(listing),
  publicAddress: publicAddress(listing),
  timeZone: listing.timeZone,
  latitude: listing.latitude,
  longitude: listing.longitude,
  photoUrl: isPublic(listing) && listing.coverPhotoId ? photoPath(listing.coverPhotoId) : null,
})

/** Returns the feed's coordinates, or else the center of the postal code, for travel times. */
const placeOf = async ({ latitude, longitude, address }: ListedProperty): Promise<Place> =>
  latitude && longitude ? { latitude, longitude } : locate(address)

const isBookable = (listing: Listing): boolean => listing.isOurs && listing.status === 'active'

const deservesProperty = (listing: Listing): boolean =>
  listing.isOurs &&
  (isOnMarket(listing.status) || listing.status === 'pending') &&
  !listing.missing.includes('address')

/** Touches only what the feed changed, so that an agent's own choices for the property stay. */
async function keepInStep(
  tx: Tx,
  propertyId: string,
  before: Listing,
  { after, duplicates }: Revision
): Promise<void> {
  const isBookableInOtherFeed = duplicates.some(
    (duplicate) => duplicate.propertyId === propertyId && isBookable(duplicate)
  )
  if (isBookableInOtherFeed && (after.removedAt || !after.isOurs)) return

  if (after.isOurs && after.agentId !== before.agentId)
    await passProperty(tx, propertyId, before.agentId, after.agentId)
  if (isBookable(before) !== isBookable(after))
    await setBookingOpen(tx, propertyId, isBookable(after))
  const [old, facts] = [before, after].map(propertyFacts)
  if (isDeepStrictEqual(facts, old)) return
  const { address, timeZone, latitude, longitude, publicAddress, photoUrl } = facts
  const hasNewAddress = address !== old.address && !after.missing.includes('address')
  const isMoved = hasNewAddress || latitude !== old.latitude || longitude !== old.longitude
  await updateListingProperty(tx, propertyId, {
    publicAddress,
    photoUrl,
    ...(hasNewAddress && { address }),
    ...(isMoved && (await placeOf(facts))),
    ...(timeZone !== old.timeZone && { timeZone }),
  })
}

/**
 * Creates or updates properties and sets each `after.propertyId`. Duplicates share one property.
 */
export async function syncProperties(tx: Tx, revisions: Revision[]): Promise<void> {
  const created: (ListedProperty & { id: string })[] = []
  const closed: string[] = []
  for (const revision of revisions) {
    const { before, after, duplicates } = revision
    if (before?.propertyId) await keepInStep(tx, before.propertyId, before, revision)
    else if (deservesProperty(after)) {
      const shared = duplicates.find(
        (duplicate) => duplicate.propertyId && duplicate.status !== 'closed'
      )
      after.propertyId = shared?.propertyId ?? randomUUID()
      if (shared)
        await keepInStep(tx, after.propertyId, shared, {
          ...revision,
          after: { ...after, coverPhotoId: shared.coverPhotoId, agentId: shared.agentId },
        })
      else {
        const facts = propertyFacts(after)
        created.push({ ...facts, ...(await placeOf(facts)), id: after.propertyId })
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
export async function releaseProperties(tx: Tx, feedId: string): Promise<void> {
  await tx.$executeRaw`
    update "Property" property
    set "bookingOpen" = "bookingOpen" and exists (
          select from "Listing"
          where "propertyId" = property.id and "feedId" <> ${feedId} and "isOurs" and status = 'active'),
        "photoUrl" = case when "photoUrl" not like ${photoPath('%')} then "photoUrl" else (
          select format(${photoPath('%s')}::text, "coverPhotoId") from "Listing"
          where "propertyId" = property.id and "feedId" <> ${feedId} and "isOurs" and "mayShow"
            and status <> 'off_market' and "coverPhotoId" is not null
          order by "createdAt" desc limit 1) end
    where id in (select "propertyId" from "Listing" where "feedId" = ${feedId})`
}
