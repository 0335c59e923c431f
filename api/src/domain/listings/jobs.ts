import { defineJob } from 'src/lib/queue'

export const checkFeeds = defineJob('checkFeeds', 'Looking for feeds that are due', 1)
export const runFeed = defineJob<{ feedId: string }>('runFeed', 'Importing a feed')
export const fetchPhotos = defineJob('fetchPhotos', 'Fetching listing photos', 3)
export const reassessFeed = defineJob<{ feedId: string }>(
  'reassessFeed',
  "Applying a feed's settings"
)
export const tidyFeeds = defineJob('tidyFeeds', 'Cleaning up feeds and listings', 3)
