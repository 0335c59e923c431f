import { type AttentionHandler, DISMISS_ACTION, raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'
import { defineJob, listDefinedJobs } from 'src/lib/queue'

import { sendJob } from './sends'

/** Runs each minute and when a worker starts. Other areas handle it too. */
export const sweepJob = defineJob('sweep', 'Looking for failed work', 1)

interface FailedJob {
  id: string
  name: string
  error: string | null
}

/**
 * Raises an attention item for jobs that used up their attempts. Send jobs are left out, because a
 * send's row outlives its job.
 */
export async function raiseFailedJobs(): Promise<void> {
  // A job replaced while running is also marked as used up, but has no error.
  const failed = await db.$queryRaw<FailedJob[]>`
    select max(id)::text as id, task_identifier as name,
      (array_agg(last_error order by id desc))[1] as error
    from graphile_worker.jobs
    where attempts >= max_attempts and locked_at is null and last_error is not null
      and task_identifier <> ${sendJob.name}
    group by task_identifier`
  for (const { id, name, error } of failed) {
    const key = `job:${name}`
    // Each failure is raised once, so a dismissed item stays closed until the next one.
    if (await db.attentionItem.count({ where: { key, subjectId: id } })) continue
    await raiseAttention(db, {
      key,
      kind: 'job',
      subjectId: id,
      ownerId: null,
      title: `${listDefinedJobs().find((job) => job.name === name)?.label ?? name} failed`,
      cause: (error ?? '').trim().slice(0, 500),
      actions: [{ id: 'retry', label: 'Try again' }, DISMISS_ACTION],
    })
  }
}

export const retryFailedJob: AttentionHandler = async (tx, { id, key }) => {
  await tx.$executeRaw`
    select graphile_worker.reschedule_jobs(array_agg(id), run_at => now(), attempts => 0)
    from graphile_worker.jobs
    where 'job:' || task_identifier = ${key} and attempts >= max_attempts and last_error is not null`
  await tx.attentionItem.update({ where: { id }, data: { subjectId: null } })
}
