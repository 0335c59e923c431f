import { db } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'

export const runFollowUpsJob = defineJob('runFollowUps', 'Looking for meetings to follow up')

export const reviewFollowUpsJob = defineJob('reviewFollowUps', 'Checking follow-ups', 2)

/** A null `agentId` replans the follow-ups of all agents. */
export const replanFollowUpsJob = defineJob<{ agentId: string | null }>(
  'replanFollowUps',
  'Applying changed follow-up rules'
)

export const advanceFollowUpJob = defineJob<{ id: string }>(
  'advanceFollowUp',
  'Sending a follow-up'
)

export const visitorSignedInJob = defineJob<{ signInId: string }>(
  'visitorSignedIn',
  'Recording an open-house visitor'
)

export async function queueFollowUpRun(): Promise<void> {
  await enqueue(db, runFollowUpsJob, undefined, { key: runFollowUpsJob.name })
}
