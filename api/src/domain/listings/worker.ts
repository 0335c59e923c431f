import { type AreaWorker, onJob, onSchedule } from 'src/domain/outbox'

import { checkFeedsJob, fetchPhotosJob, reassessFeedJob, runFeedJob, tidyFeedsJob } from './jobs'
import { answerOfficeQuestion } from './offices/chooseOffices'
import { fetchDuePhotos } from './photos/fetchPhotos'
import { retryFeed } from './runs/failRun'
import { processFeedRuns } from './runs/processRuns'
import { answerRunReview } from './runs/reviewRun'
import { checkDueFeeds, cleanUpFeeds } from './runs/schedule'
import { refreshFeedListings } from './save/saveListings'

export const listingsWorker: AreaWorker = {
  handlers: [
    onSchedule('* * * * *', checkFeedsJob, checkDueFeeds),
    onSchedule('20 9 * * *', tidyFeedsJob, cleanUpFeeds),
    onJob(runFeedJob, ({ feedId }) => processFeedRuns(feedId)),
    onJob(reassessFeedJob, ({ feedId }) => refreshFeedListings(feedId)),
    onJob(fetchPhotosJob, fetchDuePhotos),
  ],
  attention: {
    feedFailed: retryFeed,
    feedHeld: answerRunReview,
    feedOffices: answerOfficeQuestion,
  },
}
