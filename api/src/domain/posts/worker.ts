import { listingChangedJob, listingsRevisedJob } from 'src/domain/listings'
import { type AreaWorker, onJob, onSchedule } from 'src/domain/outbox'
import { defineJob } from 'src/lib/queue'

import { updatePostsForListingChange } from './draftPosts'
import { deleteUnusedPostImages } from './images/postImages'
import { postChannel } from './publish/postChannel'
import { retractionChannel } from './publish/retractionChannel'
import { refreshPosts, refreshPostsForListings, refreshPostsJob } from './refreshPosts'
import { deleteExpiredSocialOffers, warnOfExpiringSocialAccounts } from './socialAccounts/expiry'

const postsUpkeepJob = defineJob('publishingUpkeep', 'Checking social accounts', 3)

export const postsWorker: AreaWorker = {
  channels: [postChannel, retractionChannel],
  handlers: [
    onJob(listingChangedJob, updatePostsForListingChange),
    onJob(listingsRevisedJob, ({ listingIds }) => refreshPostsForListings(listingIds)),
    onJob(refreshPostsJob, refreshPosts),
    onSchedule('23 * * * *', postsUpkeepJob, async () => {
      await warnOfExpiringSocialAccounts()
      await deleteExpiredSocialOffers()
      await deleteUnusedPostImages()
    }),
  ],
}
