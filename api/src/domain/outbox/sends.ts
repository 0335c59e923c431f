import type { Prisma, Send, SendState } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { correlationId } from 'src/lib/correlation'
import type { Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'

import { mayRepeatThePast } from './restored'

// The row, not the job, counts attempts; the sweep replaces a job that is lost.
export const sendJob = defineJob<{ id: string }>('send', 'Sending', 3)

export const WAITING: SendState[] = ['pending', 'held']
export const ACTIVE: SendState[] = [...WAITING, 'sending', 'verifying']
export const UNCLAIMED = { claim: null, claimedUntil: null }

/** Names both a send's job and its item under "Needs attention". */
export const sendKey = (id: string): string => `send:${id}`

export const scheduleSend = (tx: Tx, { id, dueAt, priority }: Send): Promise<void> =>
  enqueue(tx, sendJob, { id }, { runAt: dueAt, key: sendKey(id), priority })

export interface NewSend {
  channel: string
  /** The natural key: asking twice with the same one gives the same send. */
  key: string
  ownerId: string | null
  subject?: string
  condition?: string
  /** The credentials it uses, by the name that `resumeSends` is given. */
  connection?: string
  dueAt?: Date
  /** Lower goes first. */
  priority?: number
  /**
   * The earliest that it could have been asked for, if that may be long ago: after a restore, it may
   * have gone out already. Null when repeating it does no harm.
   */
  wantedSince?: Date | null
}

/** When `created`, store the content under the send's id in the same transaction. */
export async function createSend(
  tx: Tx,
  { wantedSince, dueAt = new Date(), ...input }: NewSend
): Promise<{ send: Send; created: boolean }> {
  const key = `${input.channel}:${input.key}`
  const mayHaveGone = wantedSince !== null && (await mayRepeatThePast(tx, dueAt, wantedSince))
  const [send] = await tx.send.createManyAndReturn({
    data: { ...input, key, dueAt, mayHaveGone, correlationId: correlationId() },
    skipDuplicates: true,
  })
  if (!send) return { send: await tx.send.findUniqueOrThrow({ where: { key } }), created: false }
  await scheduleSend(tx, send)
  return { send, created: true }
}

/**
 * Withdraws sends whose provider is not being called, even ones a worker is preparing, and returns
 * them so that the caller can update its own rows.
 */
export async function dropSends(
  tx: Tx,
  where: Prisma.SendWhereInput,
  reason: string
): Promise<Send[]> {
  const dropped = await tx.send.updateManyAndReturn({
    where: { AND: where, state: { in: [...WAITING, 'dead'] } },
    data: { state: 'dropped', reason, ...UNCLAIMED },
  })
  await tx.attentionItem.updateMany({
    where: { key: { in: dropped.map(({ id }) => sendKey(id)) }, resolvedAt: null },
    data: { resolvedAt: new Date() },
  })
  return dropped
}

async function requeue(
  tx: Tx,
  where: Prisma.SendWhereInput,
  data: Prisma.SendUpdateManyMutationInput
): Promise<Send[]> {
  const sends = await tx.send.updateManyAndReturn({
    where,
    data: { state: 'pending', reason: null, ...UNCLAIMED, ...data },
  })
  for (const send of sends) await scheduleSend(tx, send)
  return sends
}

export const rescheduleSends = (
  tx: Tx,
  where: Prisma.SendWhereInput,
  dueAt: Date
): Promise<Send[]> => requeue(tx, { AND: where, state: { in: WAITING } }, { dueAt })

/** Releases the work that was held for a connection. */
export const resumeSends = (tx: Tx, connection: string): Promise<Send[]> =>
  requeue(tx, { connection, state: 'held' }, { dueAt: new Date() })

/** Starts an ended send afresh. Only a person may ask this for an `unknown` one. */
export async function retrySend(tx: Tx, id: string): Promise<Send | undefined> {
  const [send] = await requeue(
    tx,
    { id, state: { in: ['failed', 'dead', 'unknown', 'dropped'] } },
    { dueAt: new Date(), attempts: 0, verifications: 0 }
  )
  if (send) await clearAttention(tx, sendKey(id))
  return send
}

/** Proof that the effect happened, such as a callback, wins over every state and every claim. */
export async function markPerformed(tx: Tx, id: string): Promise<Send> {
  await clearAttention(tx, sendKey(id))
  return tx.send.update({ where: { id }, data: { state: 'done', reason: null, ...UNCLAIMED } })
}
