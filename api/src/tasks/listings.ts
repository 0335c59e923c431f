import { checkFeeds, fetchPhotos, reassessFeed, runFeed, tidyFeeds } from 'src/domain/listings/jobs'
import { answerOfficeQuestion } from 'src/domain/listings/offices'
import { fetchDuePhotos } from 'src/domain/listings/photoFetch'
import { retryFeed } from 'src/domain/listings/runs/failures'
import { answerHeldRun } from 'src/domain/listings/runs/held'
import { runQueued } from 'src/domain/listings/runs/run'
import { checkDueFeeds, tidyUp } from 'src/domain/listings/runs/schedule'
import { reassess } from 'src/domain/listings/settle'

import { type Area, every, on } from './area'

export const listings: Area = {
  handlers: [
    every('* * * * *', checkFeeds, checkDueFeeds),
    every('20 9 * * *', tidyFeeds, tidyUp),
    on(runFeed, ({ feedId }) => runQueued(feedId)),
    on(reassessFeed, ({ feedId }) => reassess(feedId)),
    on(fetchPhotos, fetchDuePhotos),
  ],
  attention: { feedFailed: retryFeed, feedHeld: answerHeldRun, feedOffices: answerOfficeQuestion },
}
