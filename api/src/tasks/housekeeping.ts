import { reportFailedJobs, retryFailedJob } from 'src/domain/outbox/failedJobs'
import { db } from 'src/lib/db'
import { defineJob } from 'src/lib/queue'
import { forgetExpiredLimits } from 'src/lib/rateLimit'

import { type Area, every } from './area'

export const sweep = defineJob('sweep', 'Looking for failed work', 1)

export const housekeeping: Area = {
  handlers: [
    every('* * * * *', sweep, async () => {
      await reportFailedJobs()
      await forgetExpiredLimits(db)
    }),
  ],
  attention: { job: retryFailedJob },
}
