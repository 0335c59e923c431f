import type { ListingChangeKind } from '@prisma/client'

import { defineJob } from 'src/lib/queue'

export const checkFeedsJob = defineJob('checkFeeds', 'Looking for feeds that are due', 1)
export const runFeedJob = defineJob<{ feedId: string }>('runFeed', 'Importing a feed')
export const fetchPhotosJob = defineJob('fetchPhotos', 'Fetching listing photos', 3)
export const reassessFeedJob = defineJob<{ feedId: string }>(
  'reassessFeed',
  "Applying a feed's settings"
)
export const tidyFeedsJob = defineJob('tidyFeeds', 'Cleaning up feeds and listings', 3)

export interface ListingChanged {
  listingId: string
  /** The same change is sent again when a listing that waited for a photo gets one. */
  changeId: string
  kind: ListingChangeKind
  /** This is false when the change only makes earlier posts out of date. */
  announce: boolean
}

/**
 * Runs only for the brokerage's own listings, and for a backlog only if someone asked to post it.
 */
export const listingChangedJob = defineJob<ListingChanged>(
  'listingChanged',
  'Preparing the posts for a listing'
)

/** Runs once per batch for any change to our listings, whether or not it is announced. */
export const listingsRevisedJob = defineJob<{ listingIds: string[] }>(
  'listingsRevised',
  'Updating the posts of changed listings'
)
