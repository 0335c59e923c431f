import type { Message, MessagePurpose, SendReasonCode } from '@prisma/client'

import type { OutboundPurpose } from 'src/domain/consent'
import {
  createSend,
  dropSends,
  enqueueSendJob,
  type NewSend,
  NO_SEND_CLAIM,
  rescheduleSends,
  WAITING_SEND_STATES,
} from 'src/domain/outbox'
import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

import { updateThreadActivity, upsertThread } from '../inbox/threads'
import { measureAndPriceText } from '../textingPolicy'

import { compactSendQueue } from './sendRateLimit'

export const TEXT_CHANNEL = 'text'

/** Texts wait for this connection while Twilio is not connected or a sender is paused. */
export const TWILIO_CONNECTION = 'twilio'

/** Each number is both the job's priority and the text's lane in the sender's rate limit. */
const LANES_BY_PURPOSE: Record<OutboundPurpose, number> = {
  confirmation: 0,
  notice: 0,
  reply: 0,
  manual: 1,
  reminder: 1,
  follow_up: 1,
  bulk: 2,
}

export interface NewText extends Pick<NewSend, 'wantedSince'> {
  /** Queueing again with the same key returns the first message. */
  key: string
  agentId: string | null
  /** The number is in E.164. */
  to: string
  body: string
  purpose: OutboundPurpose
  contactId?: string | null
  subject?: string
  condition?: string
  dueAt?: Date
  expiresAt?: Date
  /** Skips quiet hours, but no other check. It is set when an agent chooses to send now. */
  atOnce?: boolean
  photoCount?: number
  originalId?: string
}

export async function queueText(tx: Tx, text: NewText): Promise<Message> {
  const { key, condition, dueAt, wantedSince, body, contactId = null, ...fields } = text
  const { agentId, to, purpose, subject } = fields
  const { send, created } = await createSend(tx, {
    channel: TEXT_CHANNEL,
    connection: TWILIO_CONNECTION,
    ownerId: agentId,
    priority: LANES_BY_PURPOSE[purpose],
    key,
    subject,
    condition,
    dueAt,
    wantedSince,
  })
  if (!created) return tx.message.findUniqueOrThrow({ where: { id: send.id } })

  const thread =
    purpose === 'notice' ? null : await upsertThread(tx, { phone: to, agentId, contactId })
  const message = await tx.message.create({
    data: {
      ...fields,
      id: send.id,
      threadId: thread?.id,
      contactId: contactId ?? thread?.contactId,
      body: encrypt(body),
      ...(await measureAndPriceText(tx, body, text.photoCount)),
      at: send.dueAt,
    },
  })
  if (purpose !== 'bulk' && send.dueAt <= new Date()) await updateThreadActivity(tx, message)
  return message
}

/** Cancels the unsent texts about a subject, and returns how many there were. */
export async function cancelTexts(
  tx: Tx,
  { subject, purposes }: { subject: string; purposes?: MessagePurpose[] },
  reason: string,
  reasonCode?: SendReasonCode
): Promise<number> {
  const chosen =
    purposes &&
    (await tx.message.findMany({
      where: { subject, purpose: { in: purposes }, sid: null },
      select: { id: true },
    }))
  const id = chosen && { in: chosen.map((message) => message.id) }
  const dropped = await dropSends(tx, { channel: TEXT_CHANNEL, subject, id }, reason, reasonCode)
  await tx.message.updateMany({
    where: { id: { in: dropped.map((send) => send.id) } },
    data: { status: 'canceled', errorCode: null, reason },
  })
  if (dropped.some((send) => send.priority === LANES_BY_PURPOSE.bulk))
    await compactSendQueue(tx, LANES_BY_PURPOSE.bulk)
  return dropped.length
}

/** Replaces the body of each waiting text about a subject. Each keeps its send time. */
export async function replaceQueuedTextBodies(
  tx: Tx,
  about: { subject: string; purpose: MessagePurpose },
  body: string
): Promise<void> {
  const unsent = await tx.message.findMany({ where: { ...about, sid: null }, select: { id: true } })
  // A worker that has read the old body loses its claim, so the text needs a new job.
  const sends = await tx.send.updateManyAndReturn({
    where: { id: { in: unsent.map(({ id }) => id) }, state: { in: WAITING_SEND_STATES } },
    data: NO_SEND_CLAIM,
  })
  for (const send of sends) await enqueueSendJob(tx, send)
  await tx.message.updateMany({
    where: { id: { in: sends.map(({ id }) => id) } },
    data: { body: encrypt(body), ...(await measureAndPriceText(tx, body)) },
  })
}

/** Changes a text's send time. Returns false if it was already sent or canceled. */
export async function rescheduleText(tx: Tx, id: string, dueAt: Date): Promise<boolean> {
  const [send] = await rescheduleSends(tx, { id, channel: TEXT_CHANNEL }, dueAt)
  if (!send) return false
  await tx.message.update({ where: { id }, data: { at: dueAt, reason: null } })
  return true
}
