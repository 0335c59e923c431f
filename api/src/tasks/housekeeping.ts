import { reportFailedJobs, retryFailedJob } from 'src/domain/outbox/failedJobs'
import { sweepSends } from 'src/domain/outbox/sweep'
import { db } from 'src/lib/db'
import { releaseDeadWorkers } from 'src/lib/heartbeat'
import { defineJob } from 'src/lib/queue'
import { forgetExpiredLimits } from 'src/lib/rateLimit'

import { type Area, every } from './area'

export const sweep = defineJob('sweep', 'Looking for interrupted work', 1)

export const housekeeping: Area = {
  handlers: [
    every('* * * * *', sweep, async () => {
      await releaseDeadWorkers()
      await sweepSends()
      await reportFailedJobs()
      await forgetExpiredLimits(db)
    }),
  ],
  attention: { job: retryFailedJob },
}
