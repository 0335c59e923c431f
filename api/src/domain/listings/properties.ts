import { randomUUID } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'

import type { Listing } from '@prisma/client'

import {
  createListingProperties,
  type ListedProperty,
  setBookingOpen,
  upsertListingProperty,
} from 'src/domain/scheduling/listingProperty'
import type { Tx } from 'src/lib/db'

import type { Revision } from './announcements'
import { isOnMarket } from './changes'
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
  { after, twins }: Revision
): Promise<void> {
  const livesOnElsewhere = twins.some((twin) => twin.propertyId === propertyId && isBookable(twin))
  if (livesOnElsewhere && (after.removedAt || !after.isOurs)) return

  if (isBookable(before) !== isBookable(after))
    await setBookingOpen(tx, propertyId, isBookable(after))
  const facts = propertyFacts(after)
  if (isDeepStrictEqual(facts, propertyFacts(before))) return
  const current = await tx.property.findUnique({ where: { id: propertyId } })
  if (!current) return
  await upsertListingProperty(tx, {
    ...facts,
    propertyId,
    address: after.missing.includes('address') ? current.address : facts.address,
    agentId: before.agentId === after.agentId || !after.isOurs ? current.agentId : after.agentId,
  })
}

/** Gives our listings their properties, setting each `after.propertyId`. One home has one, whatever its feeds. */
export async function syncProperties(tx: Tx, revisions: Revision[]): Promise<void> {
  const created: (ListedProperty & { id: string })[] = []
  const closed: string[] = []
  for (const revision of revisions) {
    const { before, after, twins } = revision
    if (before?.propertyId) await keepInStep(tx, before.propertyId, before, revision)
    else if (deservesProperty(after)) {
      const shared = twins.find((twin) => twin.propertyId && twin.status !== 'closed')
      after.propertyId = shared?.propertyId ?? randomUUID()
      if (shared)
        await keepInStep(tx, after.propertyId, shared, {
          ...revision,
          after: { ...after, coverPhotoId: shared.coverPhotoId, agentId: shared.agentId },
        })
      else {
        created.push({ ...propertyFacts(after), id: after.propertyId })
        if (!isBookable(after)) closed.push(after.propertyId)
      }
    }
  }
  if (created.length > 0) await createListingProperties(tx, created)
  if (closed.length > 0) {
    await tx.property.updateMany({ where: { id: { in: closed } }, data: { bookingOpen: false } })
  }
}
