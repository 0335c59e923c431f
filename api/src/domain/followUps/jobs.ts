import { defineJob } from 'src/lib/queue'

export const runFollowUps = defineJob('runFollowUps', 'Looking for meetings to follow up')

export const reviewFollowUps = defineJob('reviewFollowUps', 'Reviewing follow-ups', 2)

/** For one agent, or with null for all. */
export const replanFollowUps = defineJob<{ agentId: string | null }>(
  'replanFollowUps',
  'Applying changed follow-up rules'
)

export const advanceFollowUp = defineJob<{ id: string }>('advanceFollowUp', 'Sending a follow-up')
