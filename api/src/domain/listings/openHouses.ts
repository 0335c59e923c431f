import { isDeepStrictEqual } from 'node:util'

import type { Listing } from '@prisma/client'

import {
  callOffOpenHouses,
  type ListedOpenHouse,
  putOpenHouses,
} from 'src/domain/scheduling/listingProperty'
import type { Tx } from 'src/lib/db'

import { upcomingOpenHouses, USUAL_OPEN_HOUSE } from './assess'
import type { Revision } from './changes'
import type { Facts } from './facts'

const takesVisitors = (listing: Listing | null): listing is Listing & { propertyId: string } =>
  Boolean(
    listing?.propertyId && listing.isOurs && !['closed', 'off_market'].includes(listing.status)
  )

function nextOf(listing: Listing | null): Required<ListedOpenHouse> | null {
  if (!takesVisitors(listing) || !listing.openHouseStartsAt) return null
  const { propertyId, openHouseStartsAt: startsAt, openHouseEndsAt: end } = listing
  const endsAt = end && end > startsAt ? end : new Date(+startsAt + USUAL_OPEN_HOUSE)
  return { propertyId, startsAt, endsAt }
}

/** Lists all upcoming open houses, because adding an earlier one does not cancel a later one. */
function allOf(listing: Listing | null): ListedOpenHouse[] {
  if (!takesVisitors(listing)) return []
  const { propertyId, facts, timeZone } = listing
  return upcomingOpenHouses(facts as Facts, timeZone, new Date()).map(({ openHouseStartsAt }) => ({
    propertyId,
    startsAt: openHouseStartsAt as Date,
  }))
}

const isAmong = (one: ListedOpenHouse, others: (ListedOpenHouse | null)[]): boolean =>
  others.some((other) => isDeepStrictEqual(one, other))

/** Acts only on what the feed changed, so that an open house the agent deleted stays deleted. */
export async function syncOpenHouses(tx: Tx, revisions: Revision[]): Promise<void> {
  const canceled = revisions.flatMap(({ before, after, duplicates }) =>
    allOf(before).filter((open) => !isAmong(open, [after, ...duplicates].flatMap(allOf)))
  )
  const added = revisions.flatMap(({ before, after, duplicates }) => {
    const next = nextOf(after)
    return next && !isAmong(next, [before, ...duplicates].map(nextOf)) ? next : []
  })
  if (canceled.length > 0) await callOffOpenHouses(tx, canceled)
  if (added.length > 0) await putOpenHouses(tx, added)
}
