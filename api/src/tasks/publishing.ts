import { listingChanged, listingsRevised } from 'src/domain/listings/events'
import { forgetExpiredOffers, warnOfExpiringAccounts } from 'src/domain/publishing/accounts/expiry'
import { onListingChanged } from 'src/domain/publishing/announce'
import { postChannel } from 'src/domain/publishing/channel'
import { forgetUnusedImages } from 'src/domain/publishing/images/store'
import { refreshPosts, refreshPostsJob, refreshPostsOf } from 'src/domain/publishing/refresh'
import { retractionChannel } from 'src/domain/publishing/retraction'
import { defineJob } from 'src/lib/queue'

import { type Area, every, on } from './area'

const upkeep = defineJob('publishingUpkeep', 'Checking social accounts', 3)

export const publishing: Area = {
  channels: [postChannel, retractionChannel],
  handlers: [
    on(listingChanged, onListingChanged),
    on(listingsRevised, ({ listingIds }) => refreshPostsOf(listingIds)),
    on(refreshPostsJob, refreshPosts),
    every('23 * * * *', upkeep, async () => {
      await warnOfExpiringAccounts()
      await forgetExpiredOffers()
      await forgetUnusedImages()
    }),
  ],
}
