import { isDeepStrictEqual } from 'node:util'

import type { Listing } from '@prisma/client'

import {
  deleteListingOpenHouses,
  type ListingOpenHouseInput,
  upsertListingOpenHouses,
} from 'src/domain/properties'
import type { Tx } from 'src/lib/db'

import type { ListingFacts } from '../facts'

import { DEFAULT_OPEN_HOUSE_DURATION, listUpcomingOpenHouses } from './deriveListing'
import type { ListingRevision } from './detectChanges'

const canHaveOpenHouse = (listing: Listing | null): listing is Listing & { propertyId: string } =>
  Boolean(
    listing?.propertyId && listing.isOurs && !['closed', 'off_market'].includes(listing.status)
  )

function getNextOpenHouse(listing: Listing | null): Required<ListingOpenHouseInput> | null {
  if (!canHaveOpenHouse(listing) || !listing.openHouseStartsAt) return null
  const { propertyId, openHouseStartsAt: startsAt, openHouseEndsAt: end } = listing
  const endsAt = end && end > startsAt ? end : new Date(+startsAt + DEFAULT_OPEN_HOUSE_DURATION)
  return { propertyId, startsAt, endsAt }
}

/** Lists all upcoming open houses, because adding an earlier one does not cancel a later one. */
function listOpenHouses(listing: Listing | null): ListingOpenHouseInput[] {
  if (!canHaveOpenHouse(listing)) return []
  const { propertyId, facts, timeZone } = listing
  return listUpcomingOpenHouses(facts as ListingFacts, timeZone, new Date()).map(
    ({ openHouseStartsAt }) => ({
      propertyId,
      startsAt: openHouseStartsAt as Date,
    })
  )
}

const isAmong = (one: ListingOpenHouseInput, others: (ListingOpenHouseInput | null)[]): boolean =>
  others.some((other) => isDeepStrictEqual(one, other))

/** Acts only on what the feed changed, so that an open house the agent deleted stays deleted. */
export async function syncOpenHouses(tx: Tx, revisions: ListingRevision[]): Promise<void> {
  const canceled = revisions.flatMap(({ before, after, duplicates }) =>
    listOpenHouses(before).filter(
      (open) => !isAmong(open, [after, ...duplicates].flatMap(listOpenHouses))
    )
  )
  const added = revisions.flatMap(({ before, after, duplicates }) => {
    const next = getNextOpenHouse(after)
    return next && !isAmong(next, [before, ...duplicates].map(getNextOpenHouse)) ? next : []
  })
  if (canceled.length > 0) await deleteListingOpenHouses(tx, canceled)
  if (added.length > 0) await upsertListingOpenHouses(tx, added)
}
