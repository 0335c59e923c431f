import type { Listing, ListingStatus } from '@prisma/client'

import {
  type AttentionHandler,
  clearAttention,
  DISMISS_ACTION,
  raiseAttention,
} from 'src/domain/attention'
import type { ListingChanged } from 'src/domain/listings'
import { toStreetAddress } from 'src/domain/properties'
import { cancelShowing, whereUpcomingShowing } from 'src/domain/showings'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'

import { offerToTextPriceCut, toPriceCutKey } from './priceCut'

const STATUS_PHRASES: Partial<Record<ListingStatus, string>> = {
  pending: 'is under contract',
  closed: 'has sold',
}

const describeStatus = ({ status }: Listing): string =>
  STATUS_PHRASES[status] ?? 'is off the market'

const offMarketKey = (propertyId: string): string => `off-market:${propertyId}`

/**
 * Asks the agent whether to cancel upcoming showings. An agent who answered when the home went
 * pending is not asked again when it sells.
 */
async function offerToCancelShowings(tx: Tx, listing: Listing, propertyId: string): Promise<void> {
  const key = offMarketKey(propertyId)
  const property = await tx.property.findUniqueOrThrow({ where: { id: propertyId } })
  const showings = await tx.showing.count({ where: { ...whereUpcomingShowing(), propertyId } })
  const answered = await tx.attentionItem.count({ where: { key, resolvedAt: { not: null } } })
  if (property.bookingOpen || showings === 0 || answered) return
  await raiseAttention(tx, {
    key,
    kind: 'off_market',
    subjectId: listing.id,
    ownerId: property.agentId,
    title: `${toStreetAddress(property.address)} ${describeStatus(listing)}`,
    cause: `Booking is closed, but ${showings === 1 ? 'one showing is' : `${showings} showings are`} still scheduled.`,
    link: { path: `/properties/${propertyId}`, label: 'See the showings' },
    actions: [
      { id: 'cancel', label: 'Cancel them and notify everyone' },
      { ...DISMISS_ACTION, label: 'Keep them' },
    ],
  })
}

/**
 * Offers to cancel showings or to text a price cut. The import has already closed or opened
 * booking, and the posts area skips queued posts.
 */
export async function handleListingChangeForVisitors({
  listingId,
  changeId,
  kind,
}: ListingChanged): Promise<void> {
  await db.$transaction(async (tx) => {
    const listing = await tx.listing.findUnique({ where: { id: listingId } })
    if (!listing?.propertyId) return
    const { propertyId, status } = listing

    if (status !== 'active') {
      await clearAttention(tx, toPriceCutKey(propertyId))
      return offerToCancelShowings(tx, listing, propertyId)
    }
    await tx.attentionItem.deleteMany({ where: { key: offMarketKey(propertyId) } })
    if (kind === 'price_change') await offerToTextPriceCut(tx, propertyId, changeId)
  })
}

export const cancelUpcomingShowings: AttentionHandler = async (tx, { subjectId }) => {
  const listing = await tx.listing.findUnique({ where: { id: subjectId as string } })
  if (!listing?.propertyId)
    throw conflict('The listing has been deleted. Cancel the showings one by one.')
  const showings = await tx.showing.findMany({
    where: { ...whereUpcomingShowing(), propertyId: listing.propertyId },
    orderBy: { agentId: 'asc' },
  })
  const reason = `The home ${describeStatus(listing)}.`
  for (const { id } of showings) await cancelShowing(tx, id, 'agent', { reason })
}
