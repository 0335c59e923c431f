import { listingChanged } from 'src/domain/listings/events'
import { rateByText } from 'src/domain/selling/feedback'
import { cancelComingShowings, followListing } from 'src/domain/selling/market'
import { PRICE_STANDS, priceStands, textPriceCut } from 'src/domain/selling/priceCut'
import { sendWeeklyReports } from 'src/domain/selling/weekly'
import { defineJob } from 'src/lib/queue'

import { type Area, every, on } from './area'

const weeklyReports = defineJob('weeklyReports', 'Sending sellers their weekly reports', 3)

export const selling: Area = {
  handlers: [
    on(listingChanged, followListing),
    every('7 * * * *', weeklyReports, sendWeeklyReports),
  ],
  conditions: { [PRICE_STANDS]: priceStands },
  responders: [rateByText],
  attention: { off_market: cancelComingShowings, price_cut: textPriceCut },
}
