import { type AreaWorker, onJob, onSchedule } from 'src/domain/outbox'

import { checkFeeds, fetchPhotos, reassessFeed, runFeed, tidyFeeds } from './jobs'
import { answerOfficeQuestion } from './offices/chooseOffices'
import { fetchDuePhotos } from './photos/fetchPhotos'
import { retryFeed } from './runs/failRun'
import { processFeedRuns } from './runs/processRuns'
import { answerRunReview } from './runs/reviewRun'
import { checkDueFeeds, cleanUpFeeds } from './runs/schedule'
import { refreshFeedListings } from './save/saveListings'

export const listingsWorker: AreaWorker = {
  handlers: [
    onSchedule('* * * * *', checkFeeds, checkDueFeeds),
    onSchedule('20 9 * * *', tidyFeeds, cleanUpFeeds),
    onJob(runFeed, ({ feedId }) => processFeedRuns(feedId)),
    onJob(reassessFeed, ({ feedId }) => refreshFeedListings(feedId)),
    onJob(fetchPhotos, fetchDuePhotos),
  ],
  attention: {
    feedFailed: retryFeed,
    feedHeld: answerRunReview,
    feedOffices: answerOfficeQuestion,
  },
}
