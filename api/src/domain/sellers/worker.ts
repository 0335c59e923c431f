import { listingChangedJob } from 'src/domain/listings'
import { type AreaWorker, onJob, onSchedule } from 'src/domain/outbox'
import { defineJob } from 'src/lib/queue'

import { handleRatingReply } from './feedback'
import { cancelUpcomingShowings, handleListingChangeForVisitors } from './handleListingChange'
import { checkPriceUnchanged, PRICE_UNCHANGED, textPriceCut } from './priceCut'
import { sendWeeklyReports } from './sendWeeklyReports'

const weeklyReportsJob = defineJob('weeklyReports', 'Sending sellers their weekly reports', 3)

export const sellersWorker: AreaWorker = {
  handlers: [
    onJob(listingChangedJob, handleListingChangeForVisitors),
    onSchedule('7 * * * *', weeklyReportsJob, sendWeeklyReports),
  ],
  conditions: { [PRICE_UNCHANGED]: checkPriceUnchanged },
  attention: { off_market: cancelUpcomingShowings, price_cut: textPriceCut },
}

export const sellersResponders = [handleRatingReply]
