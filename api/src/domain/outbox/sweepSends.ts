import type { Send } from '@prisma/client'

import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'

import { enqueueSendJob, NO_SEND_CLAIM } from './sends'

const BATCH_SIZE = 1000

/** Recovers the sends of dead workers, without waiting for the queue's own four-hour lock. */
export async function sweepSends(): Promise<void> {
  const now = new Date()
  const interrupted = await db.send.updateMany({
    where: { state: 'sending', claimedUntil: { lt: now } },
    data: {
      state: 'verifying',
      reason: 'Porchlight was interrupted while sending it.',
      reasonCode: null,
      verifications: 0,
      dueAt: now,
      ...NO_SEND_CLAIM,
    },
  })
  const withoutJob = await db.$queryRaw<Send[]>`
    select * from "Send" send
    where state in ('pending', 'held', 'verifying') and "dueAt" <= ${now}
      and ("claimedUntil" is null or "claimedUntil" < ${now})
      and not exists (
        select from graphile_worker.jobs job
        where job.key = 'send:' || send.id and job.locked_at is null and job.attempts = 0
          and job.run_at <= ${now})
    order by priority, "dueAt" limit ${BATCH_SIZE}`
  for (const send of withoutJob) await enqueueSendJob(db, send)
  if (withoutJob.length > 0) {
    logger.warn({ interrupted: interrupted.count, requeued: withoutJob.length }, 'Swept sends')
  }
}
