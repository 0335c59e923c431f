import type { Listing, ListingChange } from '@prisma/client'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'

import type { ListingFacts } from './facts'
import { isWaitingForReviewOrPhoto } from './save/deriveListing'
import { toChangeKind } from './save/detectChanges'
import { type ListingOverrides, OVERRIDABLE_FIELDS } from './save/overrides'
import { buildListingChange, enqueueListingChanged } from './save/recordChanges'
import { editListing, lockListings } from './save/saveListings'

export async function requireOwnListing(tx: Tx, actor: Actor, id: string): Promise<Listing> {
  const listing = await tx.listing.findUnique({ where: { id, agentId: whereOwnedBy(actor) } })
  if (!listing) throw notFound('listing')
  return listing
}

/**
 * Saves an agent's overrides. A null, or the feed's own value, removes an override. Saving also
 * confirms that a malformed row is correct.
 */
export const overrideListing = (
  listingId: string,
  values: { [Field in keyof ListingOverrides]: ListingOverrides[Field] | null }
): Promise<void> =>
  editListing(listingId, async (_tx, listing) => {
    const wanted = { ...(listing.mends as ListingOverrides), ...values, isMalformed: false }
    const facts = listing.facts as ListingFacts
    const differing = OVERRIDABLE_FIELDS.filter(
      (field) => (wanted[field] ?? facts[field]) !== facts[field]
    )
    return { mends: Object.fromEntries(differing.map((field) => [field, wanted[field]])) }
  })

export function findPostingBlocker(listing: Listing): string | null {
  if (!listing.isOurs) return "It is not one of your brokerage's listings."
  if (!listing.mayShow) return 'The seller has not allowed it on the internet.'
  if (listing.status === 'off_market') return 'It is off the market.'
  if (listing.needsReview) return 'It needs review.'
  return isWaitingForReviewOrPhoto(listing) ? 'Its photos could not be fetched yet.' : null
}

/** Announces a listing on request, such as one from a backlog. A double click announces it once. */
export async function announceOnRequest(tx: Tx, listingId: string): Promise<ListingChange> {
  await lockListings(tx)
  const listing = await tx.listing.findUniqueOrThrow({ where: { id: listingId } })
  const blocker = findPostingBlocker(listing)
  if (blocker) throw conflict(`This listing cannot be posted. ${blocker}`)

  const kind = toChangeKind(listing.status)
  const recent = await tx.listingChange.findFirst({
    where: { listingId, kind, announcement: 'announced', createdAt: { gt: fromNow(-10 * MINUTE) } },
  })
  if (recent) return recent
  const change = await tx.listingChange.create({
    data: buildListingChange(kind, listing, 'announced'),
  })
  await enqueueListingChanged(tx, change)
  return change
}

export async function announceOwnListing(actor: Actor, id: string): Promise<ListingChange> {
  await requireOwnListing(db, actor, id)
  return db.$transaction((tx) => announceOnRequest(tx, id))
}
