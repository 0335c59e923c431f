import type { Listing, ListingChange } from '@prisma/client'

import { type Actor, ownerFilter } from 'src/lib/actor'
import type { Tx } from 'src/lib/db'
import { conflict, notFound } from 'src/lib/errors'
import { fromNow, MINUTE } from 'src/lib/time'

import { changeOf, handOn } from './announcements'
import { isHeld } from './assess'
import { kindOfStatus } from './changes'
import type { Facts } from './facts'
import { MENDABLE, type Mends } from './mends'
import { lockListings, revise } from './settle'

export async function listingOf(tx: Tx, actor: Actor, id: string): Promise<Listing> {
  const listing = await tx.listing.findUnique({ where: { id, agentId: ownerFilter(actor) } })
  if (!listing) throw notFound('listing')
  return listing
}

/**
 * Saves an agent's overrides. A null, or the feed's own value, removes an override. Saving also
 * confirms that a malformed row is correct.
 */
export const mend = (
  listingId: string,
  values: { [Field in keyof Mends]: Mends[Field] | null }
): Promise<void> =>
  revise(listingId, async (_tx, listing) => {
    const wanted = { ...(listing.mends as Mends), ...values, isMalformed: false }
    const facts = listing.facts as Facts
    const differing = MENDABLE.filter((field) => (wanted[field] ?? facts[field]) !== facts[field])
    return { mends: Object.fromEntries(differing.map((field) => [field, wanted[field]])) }
  })

export function whyNotPostable(listing: Listing): string | null {
  if (!listing.isOurs) return "It is not one of your brokerage's listings."
  if (!listing.mayShow) return 'The seller has not allowed it on the internet.'
  if (listing.status === 'off_market') return 'It is off the market.'
  if (listing.needsReview) return 'It needs review.'
  return isHeld(listing) ? 'Its photos could not be fetched yet.' : null
}

/** Announces a listing on request, such as one from a backlog. A double click announces it once. */
export async function announceListing(tx: Tx, listingId: string): Promise<ListingChange> {
  await lockListings(tx)
  const listing = await tx.listing.findUniqueOrThrow({ where: { id: listingId } })
  const blocker = whyNotPostable(listing)
  if (blocker) throw conflict(`This listing cannot be posted. ${blocker}`)

  const kind = kindOfStatus(listing.status)
  const recent = await tx.listingChange.findFirst({
    where: { listingId, kind, announcement: 'announced', createdAt: { gt: fromNow(-10 * MINUTE) } },
  })
  if (recent) return recent
  const change = await tx.listingChange.create({ data: changeOf(kind, listing, 'announced') })
  await handOn(tx, change)
  return change
}
