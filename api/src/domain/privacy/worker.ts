import { type AreaWorker, onSchedule } from 'src/domain/outbox'
import { defineJob } from 'src/lib/queue'

import { applyRetention } from './applyRetention'

const applyRetentionJob = defineJob('applyRetention', 'Removing old records', 3)

export const privacyWorker: AreaWorker = {
  handlers: [onSchedule('40 8 * * *', applyRetentionJob, applyRetention)],
}
