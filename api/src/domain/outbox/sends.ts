import type { Prisma, Send, SendReasonCode, SendState } from '@prisma/client'

import { clearAttention } from 'src/domain/attention'
import { correlationId } from 'src/lib/correlation'
import type { Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'

import { mayHaveBeenSentBeforeRestore } from './afterRestore'

// The send's row counts attempts, not its job. The sweep replaces a job that is lost.
export const sendJob = defineJob<{ id: string }>('send', 'Sending', 3)

export const WAITING_SEND_STATES: SendState[] = ['pending', 'held']
export const ACTIVE_SEND_STATES: SendState[] = [...WAITING_SEND_STATES, 'sending', 'verifying']
export const NO_SEND_CLAIM = { claim: null, claimedUntil: null }

/** Names both a send's job and its attention item. */
export const toSendJobKey = (id: string): string => `send:${id}`

export const enqueueSendJob = (tx: Tx, { id, dueAt, priority }: Send): Promise<void> =>
  enqueue(tx, sendJob, { id }, { runAt: dueAt, key: toSendJobKey(id), priority })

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
  const mayHaveGone =
    wantedSince !== null && (await mayHaveBeenSentBeforeRestore(tx, dueAt, wantedSince))
  const [send] = await tx.send.createManyAndReturn({
    data: { ...input, key, dueAt, mayHaveGone, correlationId: correlationId() },
    skipDuplicates: true,
  })
  if (!send) return { send: await tx.send.findUniqueOrThrow({ where: { key } }), created: false }
  await enqueueSendJob(tx, send)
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
    where: { AND: where, state: { in: [...WAITING_SEND_STATES, 'dead'] } },
    data: { state: 'dropped', reason, reasonCode, ...NO_SEND_CLAIM },
  })
  await tx.attentionItem.updateMany({
    where: { key: { in: dropped.map(({ id }) => toSendJobKey(id)) }, resolvedAt: null },
    data: { resolvedAt: new Date() },
  })
  return dropped
}

async function requeueSends(
  tx: Tx,
  where: Prisma.SendWhereInput,
  data: Prisma.SendUpdateManyMutationInput
): Promise<Send[]> {
  const sends = await tx.send.updateManyAndReturn({
    where,
    data: { state: 'pending', reason: null, reasonCode: null, ...NO_SEND_CLAIM, ...data },
  })
  for (const send of sends) await enqueueSendJob(tx, send)
  return sends
}

export const rescheduleSends = (
  tx: Tx,
  where: Prisma.SendWhereInput,
  dueAt: Date
): Promise<Send[]> =>
  requeueSends(tx, { AND: where, state: { in: WAITING_SEND_STATES } }, { dueAt })

/** Resumes the sends that were paused for a connection. */
export const resumeSends = (tx: Tx, connection: string): Promise<Send[]> =>
  requeueSends(tx, { connection, state: 'held' }, { dueAt: new Date() })

/** Restarts a send that has ended. Only a person may do this for an `unknown` one. */
export async function retrySend(tx: Tx, id: string): Promise<Send | undefined> {
  const [send] = await requeueSends(
    tx,
    { id, state: { in: ['failed', 'dead', 'unknown', 'dropped'] } },
    { dueAt: new Date(), attempts: 0, verifications: 0 }
  )
  if (send) await clearAttention(tx, toSendJobKey(id))
  return send
}

/**
 * Marks a send as done. Proof that it happened, such as a callback, overrides any state or claim.
 */
export async function markSendDone(tx: Tx, id: string): Promise<Send> {
  await clearAttention(tx, toSendJobKey(id))
  return tx.send.update({
    where: { id },
    data: { state: 'done', reason: null, reasonCode: null, ...NO_SEND_CLAIM },
  })
}
