import type { Send, SendAttempt, SendState } from '@prisma/client'

import type { AttentionLink } from 'src/domain/attention'
import { type Outbox, sendJob } from 'src/domain/outbox'
import { db } from 'src/lib/db'
import { listDefinedJobs } from 'src/lib/queue'

import { describeAction } from './audit/describeAction'

interface TraceStep {
  at: Date
  kind: 'change' | 'send' | 'attempt' | 'receipt' | 'job' | 'attention' | 'fault'
  title: string
  detail?: string | null
  isProblem: boolean
  path?: string
}

interface Trace {
  steps: TraceStep[]
  /** This is false if some records were left out, as happens with a large bulk text. */
  isComplete: boolean
}

const MAX_RECORDS_PER_KIND = 50

const FAILED_STATES: SendState[] = ['failed', 'dead', 'unknown']

const OUTCOME_DESCRIPTIONS: Record<string, string> = {
  performed: 'the provider accepted it',
  not_performed: 'the provider says it did not go out',
  unsure: 'the provider cannot say whether it went out',
  retry: 'not accepted, will be retried',
  terminal: 'rejected',
  reconnect: 'the credentials were rejected',
  ambiguous: 'no clear answer',
}

async function loadSendSteps(
  { channels }: Outbox,
  send: Send & { log: SendAttempt[] }
): Promise<TraceStep[]> {
  const { id, channel, state, reason, createdAt } = send
  // The send's content may have been erased or deleted after its retention period.
  const described = await channels[channel].describe(db, send).catch(() => null)
  const name = described?.name ?? `A send (${channel})`
  const receipts = await db.messageEvent.findMany({ where: { messageId: id } })
  return [
    {
      at: createdAt,
      kind: 'send',
      title: `${name}: queued`,
      detail: [`Now ${state}.`, reason].filter(Boolean).join(' '),
      isProblem: FAILED_STATES.includes(state),
      path: described?.link?.path,
    },
    ...send.log.map(
      ({ at, outcome, detail }): TraceStep => ({
        at,
        kind: 'attempt',
        title: `${name}: ${OUTCOME_DESCRIPTIONS[outcome] ?? outcome}`,
        detail,
        isProblem: outcome !== 'performed',
      })
    ),
    ...receipts.map(
      ({ at, status, errorCode }): TraceStep => ({
        at,
        kind: 'receipt',
        title: `${name}: Twilio reports “${status}”`,
        detail: errorCode ? `Error ${errorCode}` : null,
        isProblem: errorCode !== 0,
      })
    ),
  ]
}

async function loadQueuedJobSteps(correlationId: string): Promise<TraceStep[]> {
  const jobs = await db.$queryRaw<{ name: string; at: Date; error: string | null }[]>`
    select identifier as name, job.run_at as at, last_error as error
    from graphile_worker._private_jobs job join graphile_worker._private_tasks task on task.id = task_id
    where payload->>'correlationId' = ${correlationId} and identifier <> ${sendJob.name}
    order by job.run_at limit ${MAX_RECORDS_PER_KIND}`
  return jobs.map(({ name, at, error }) => ({
    at,
    kind: 'job',
    title: `${listDefinedJobs().find((job) => job.name === name)?.label ?? name}: in the queue`,
    detail: error,
    isProblem: error !== null,
  }))
}

/** Lists everything recorded about one request and its effects, oldest first. */
export async function loadTrace(outbox: Outbox, correlationId: string): Promise<Trace> {
  const query = { where: { correlationId }, take: MAX_RECORDS_PER_KIND }
  const found = await Promise.all([
    db.auditEntry.findMany(query),
    db.send.findMany({ ...query, include: { log: true }, orderBy: { createdAt: 'asc' } }),
    db.attentionItem.findMany(query),
    db.fault.findMany(query),
    loadQueuedJobSteps(correlationId),
  ])
  const [changes, sends, items, errors, jobs] = found
  const steps: TraceStep[] = [
    ...changes.map(({ at, action, actorName }) => ({
      at,
      kind: 'change' as const,
      title: describeAction(action),
      detail: `By ${actorName}.`,
      isProblem: false,
    })),
    ...(await Promise.all(sends.map((send) => loadSendSteps(outbox, send)))).flat(),
    ...items.map(({ raisedAt, resolvedAt, title, cause, link }) => ({
      at: raisedAt,
      kind: 'attention' as const,
      title: `${resolvedAt ? 'Needed' : 'Needs'} attention: ${title}`,
      detail: cause,
      isProblem: !resolvedAt,
      path: (link as AttentionLink | null)?.path,
    })),
    ...errors.map(({ at, summary }) => ({
      at,
      kind: 'fault' as const,
      title: 'Unexpected error',
      detail: summary,
      isProblem: true,
    })),
    ...jobs,
  ]
  return {
    steps: steps.sort((a, b) => +a.at - +b.at),
    isComplete: found.every((records) => records.length < MAX_RECORDS_PER_KIND),
  }
}
