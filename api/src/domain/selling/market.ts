import type { Listing, ListingStatus } from '@prisma/client'

import {
  type AttentionHandler,
  clearAttention,
  DISMISS,
  raiseAttention,
} from 'src/domain/attention/attention'
import type { ListingChanged } from 'src/domain/listings/events'
import { coming, streetOf } from 'src/domain/scheduling/properties'
import { cancelShowing } from 'src/domain/scheduling/settle'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'

import { offerPriceCut, priceCutKey } from './priceCut'

const NEWS: Partial<Record<ListingStatus, string>> = {
  pending: 'is under contract',
  closed: 'has sold',
}

const newsOf = ({ status }: Listing): string => NEWS[status] ?? 'is off the market'

const offMarketKey = (propertyId: string): string => `off-market:${propertyId}`

/**
 * Asks the agent whether to cancel upcoming showings. An agent who answered when the home went
 * pending is not asked again when it sells.
 */
async function promptToCancel(tx: Tx, listing: Listing, propertyId: string): Promise<void> {
  const key = offMarketKey(propertyId)
  const property = await tx.property.findUniqueOrThrow({ where: { id: propertyId } })
  const showings = await tx.showing.count({ where: { ...coming(), propertyId } })
  const answered = await tx.attentionItem.count({ where: { key, resolvedAt: { not: null } } })
  if (property.bookingOpen || showings === 0 || answered) return
  await raiseAttention(tx, {
    key,
    kind: 'off_market',
    subjectId: listing.id,
    ownerId: property.agentId,
    title: `${streetOf(property.address)} ${newsOf(listing)}`,
    cause: `Booking is closed, but ${showings === 1 ? 'one showing is' : `${showings} showings are`} still scheduled.`,
    link: { path: `/properties/${propertyId}`, label: 'See the showings' },
    actions: [
      { id: 'cancel', label: 'Cancel them and notify everyone' },
      { ...DISMISS, label: 'Keep them' },
    ],
  })
}

/**
 * Offers to cancel showings or to text a price cut. The import has already closed or opened
 * booking, and the posts area skips queued posts.
 */
export async function followListing({ listingId, changeId, kind }: ListingChanged): Promise<void> {
  await db.$transaction(async (tx) => {
    const listing = await tx.listing.findUnique({ where: { id: listingId } })
    if (!listing?.propertyId) return
    const { propertyId, status } = listing

    if (status !== 'active') {
      await clearAttention(tx, priceCutKey(propertyId))
      return promptToCancel(tx, listing, propertyId)
    }
    await tx.attentionItem.deleteMany({ where: { key: offMarketKey(propertyId) } })
    if (kind === 'price_change') await offerPriceCut(tx, propertyId, changeId)
  })
}

export const cancelComingShowings: AttentionHandler = async (tx, { subjectId }) => {
  const listing = await tx.listing.findUnique({ where: { id: subjectId as string } })
  if (!listing?.propertyId)
    throw conflict('The listing has been deleted. Cancel the showings one by one.')
  const showings = await tx.showing.findMany({
    where: { ...coming(), propertyId: listing.propertyId },
    orderBy: { agentId: 'asc' },
  })
  const reason = `The home ${newsOf(listing)}.`
  for (const { id } of showings) await cancelShowing(tx, id, 'agent', { reason })
}
