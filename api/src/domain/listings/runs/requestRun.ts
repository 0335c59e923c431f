import type { FeedRun, FeedRunTrigger } from '@prisma/client'

import { takeLock, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { runFeedJob } from '../jobs'

export const lockFeedRuns = (tx: Tx, feedId: string): Promise<void> =>
  takeLock(tx, `feedRuns:${feedId}`)

export const enqueueFeedJob = (tx: Tx, feedId: string, runAt?: Date): Promise<void> =>
  enqueue(tx, runFeedJob, { feedId }, { key: `${runFeedJob.name}:${feedId}`, runAt })

/**
 * Queues a run, unless an equivalent one is waiting. A "mapping" run reads everything again and
 * records the changes as corrections, which are not announced.
 */
export async function requestFeedRun(
  tx: Tx,
  feedId: string,
  trigger: FeedRunTrigger,
  file?: { fileId: string; fileName: string }
): Promise<FeedRun> {
  await lockFeedRuns(tx, feedId)
  await enqueueFeedJob(tx, feedId)
  const waiting = file
    ? null
    : await tx.feedRun.findFirst({
        where: { feedId, state: 'queued', fileId: null, accepted: false },
      })
  if (!waiting)
    return tx.feedRun.create({ data: { feedId, trigger, ...file, createdAt: new Date() } })
  return trigger === 'mapping'
    ? tx.feedRun.update({ where: { id: waiting.id }, data: { trigger } })
    : waiting
}
