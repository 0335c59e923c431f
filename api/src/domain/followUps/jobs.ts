import { defineJob } from 'src/lib/queue'

export const runFollowUps = defineJob('runFollowUps', 'Looking for meetings to follow up')
