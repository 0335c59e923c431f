import { db } from 'src/lib/db'
import { deleteExpiredRateLimits } from 'src/lib/rateLimit'

import { recordResumeAfterRestore } from './afterRestore'
import { type AreaWorker, onSchedule } from './areaWorker'
import { raiseFailedJobs, retryFailedJob, sweepJob } from './failedJobs'

export const outboxWorker: AreaWorker = {
  handlers: [
    onSchedule('* * * * *', sweepJob, async () => {
      await raiseFailedJobs()
      await deleteExpiredRateLimits(db)
      await recordResumeAfterRestore()
    }),
  ],
  attention: { job: retryFailedJob },
}
