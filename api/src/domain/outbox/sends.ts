import type { Prisma, Send, SendReasonCode, SendState } from '@prisma/client'

import { clearAttention } from 'src/domain/attention/attention'
import { correlationId } from 'src/lib/correlation'
import type { Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'

import { mayRepeatThePast } from './restored'

// The send's row counts attempts, not its job. The sweep replaces a job that is lost.
export const sendJob = defineJob<{ id: string }>('send', 'Sending', 3)

export const WAITING: SendState[] = ['pending', 'held']
export const ACTIVE: SendState[] = [...WAITING, 'sending', 'verifying']
export const UNCLAIMED = { claim: null, claimedUntil: null }

/** Names both a send's job and its attention item. */
export const sendKey = (id: string): string => `send:${id}`

export const scheduleSend = (tx: Tx, { id, dueAt, priority }: Send): Promise<void> =>
  enqueue(tx, sendJob, { id }, { runAt: dueAt, key: sendKey(id), priority })

export interface NewSend {
  channel: string
  /** Creating a send twice with the same key returns the same send. */
  key: string
  ownerId: string | null
  subject?: string
  condition?: string
  /** Names the credentials that it uses, as passed to `resumeSends`. */
  connection?: string
  dueAt?: Date
  /** A lower number goes first. */
  priority?: number
  /**
   * Gives the earliest time at which this send could have been created, if that may be long ago.
   * After a restore, such a send may already have gone out. Pass null if a repeat does no harm.
   */
  wantedSince?: Date | null
}

/**
 * Creates a send once per key. If `created`, store its content under its ID in the same
 * transaction.
 */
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
 * Cancels sends whose provider is not being called, even ones that a worker is preparing. Returns
 * them so that the caller can update its own rows.
 */
export async function dropSends(
  tx: Tx,
  where: Prisma.SendWhereInput,
  reason: string,
  reasonCode: SendReasonCode | null = null
): Promise<Send[]> {
  const dropped = await tx.send.updateManyAndReturn({
    where: { AND: where, state: { in: [...WAITING, 'dead'] } },
    data: { state: 'dropped', reason, reasonCode, ...UNCLAIMED },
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
    data: { state: 'pending', reason: null, reasonCode: null, ...UNCLAIMED, ...data },
  })
  for (const send of sends) await scheduleSend(tx, send)
  return sends
}

export const rescheduleSends = (
  tx: Tx,
  where: Prisma.SendWhereInput,
  dueAt: Date
): Promise<Send[]> => requeue(tx, { AND: where, state: { in: WAITING } }, { dueAt })

/** Resumes the sends that were paused for a connection. */
export const resumeSends = (tx: Tx, connection: string): Promise<Send[]> =>
  requeue(tx, { connection, state: 'held' }, { dueAt: new Date() })

/** Restarts a send that has ended. Only a person may do this for an `unknown` one. */
export async function retrySend(tx: Tx, id: string): Promise<Send | undefined> {
  const [send] = await requeue(
    tx,
    { id, state: { in: ['failed', 'dead', 'unknown', 'dropped'] } },
    { dueAt: new Date(), attempts: 0, verifications: 0 }
  )
  if (send) await clearAttention(tx, sendKey(id))
  return send
}

/**
 * Marks a send as done. Proof that it happened, such as a callback, overrides any state or claim.
 */
export async function markPerformed(tx: Tx, id: string): Promise<Send> {
  await clearAttention(tx, sendKey(id))
  return tx.send.update({
    where: { id },
    data: { state: 'done', reason: null, reasonCode: null, ...UNCLAIMED },
  })
}
