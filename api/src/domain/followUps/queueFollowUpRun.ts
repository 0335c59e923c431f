import { runFollowUps } from 'src/domain/followUps/jobs'
import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

export async function queueFollowUpRun(): Promise<void> {
  await enqueue(db, runFollowUps, undefined, { key: runFollowUps.name })
}
