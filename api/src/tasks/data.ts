import { noteResumed } from 'src/domain/outbox/restored'
import { applyRetention } from 'src/domain/privacy/retention'
import { defineJob } from 'src/lib/queue'

import { type Area, every, on } from './area'
import { sweep } from './housekeeping'

const retention = defineJob('applyRetention', 'Removing old records', 3)

export const data: Area = {
  handlers: [on(sweep, noteResumed), every('40 8 * * *', retention, applyRetention)],
}
