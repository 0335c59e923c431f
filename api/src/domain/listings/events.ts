import type { ListingChangeKind } from '@prisma/client'

import { defineJob } from 'src/lib/queue'

export interface ListingChanged {
  listingId: string
  /** The same change arrives again when a listing held for its photos has got one. */
  changeId: string
  kind: ListingChangeKind
  /** False when it only outdates what was said before. */
  announce: boolean
}

/** Only for the brokerage's own listings, and not for a backlog that nobody asked to post. */
export const listingChanged = defineJob<ListingChanged>(
  'listingChanged',
  'Preparing the posts for a listing'
)

/** For any difference in our listings, news or not. One job stands for a whole batch. */
export const listingsRevised = defineJob<{ listingIds: string[] }>(
  'listingsRevised',
  'Updating the posts of changed listings'
)
