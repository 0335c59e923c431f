import type { ListingChangeKind } from '@prisma/client'

import { defineJob } from 'src/lib/queue'

export interface ListingChanged {
  listingId: string
  /** The same change arrives again when a listing held for its photos has been mended. */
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
