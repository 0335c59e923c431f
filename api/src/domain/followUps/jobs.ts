import { defineJob } from 'src/lib/queue'

export const runFollowUps = defineJob('runFollowUps', 'Looking for meetings to follow up')

export const reviewFollowUps = defineJob('reviewFollowUps', 'Checking follow-ups', 2)

/** A null `agentId` replans the follow-ups of all agents. */
export const replanFollowUps = defineJob<{ agentId: string | null }>(
  'replanFollowUps',
  'Applying changed follow-up rules'
)

export const advanceFollowUp = defineJob<{ id: string }>('advanceFollowUp', 'Sending a follow-up')

export const visitorSignedIn = defineJob<{ signInId: string }>(
  'visitorSignedIn',
  'Recording an open-house visitor'
)
