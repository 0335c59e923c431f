import type { Message } from '@prisma/client'

import { clearAttention, raiseAttention } from 'src/domain/attention'
import { changeConsent, loadConsentState } from 'src/domain/consent'
import { markSendDone } from 'src/domain/outbox'
import { db, takeLock, type Tx } from 'src/lib/db'
import {
  describeTwilioError,
  isSenderProblem,
  isTwilioError,
} from 'src/providers/twilio/errorCodes'

import { loadMessagePerson, toMessageLink } from '../messagePerson'
import { isInStatusGroup } from '../messageStatuses'
import { syncMessageStatus } from '../outbound/syncMessageStatus'
import { pauseSender } from '../senders/senderPauses'
import { findSender } from '../senders/senders'

import { flagNumberIfFailing } from './flaggedNumbers'
import { queueFallback } from './queueFallback'

export const toUndeliveredKey = (id: string): string => `undelivered:${id}`

async function recordOptOut(tx: Tx, { id, to, agentId, sentAt }: Message): Promise<void> {
  if ((await loadConsentState(tx, to)) === 'opted_out') return
  const evidence = { phone: to, source: 'twilio', messageId: id, agentId, at: sentAt ?? undefined }
  await changeConsent(tx, 'opted_out', evidence)
}

async function raiseUndeliveredText(tx: Tx, message: Message): Promise<void> {
  const { id, errorCode, reason } = message
  const cause = errorCode
    ? `${describeTwilioError(errorCode)} (${errorCode}).`
    : (reason ?? 'No reason was given.')
  await raiseAttention(tx, {
    key: toUndeliveredKey(id),
    kind: 'undelivered',
    subjectId: id,
    ownerId: message.agentId,
    title: `Text to ${(await loadMessagePerson(tx, message)).name} was not delivered`,
    cause: `${cause} Reach them another way.`,
    link: toMessageLink(id),
  })
}

const canSeeSenderPauses = async (tx: Tx, id: string | null): Promise<boolean> =>
  id === null || (await tx.user.count({ where: { id, role: 'admin' } })) > 0

async function handleFailedText(tx: Tx, message: Message): Promise<void> {
  const code = message.errorCode ?? 0
  if (isTwilioError(code, 'opted_out')) return recordOptOut(tx, message)
  const sender = isSenderProblem(code) && (await findSender(tx, message.agentId))
  if (sender) await pauseSender(tx, sender, code)
  const flagged = await flagNumberIfFailing(tx, message)
  const hasFallback = await queueFallback(tx, message)
  // A text that Twilio rejected outright already has an attention item, as do pauses and flags.
  const hasAttentionItem = flagged || (sender && (await canSeeSenderPauses(tx, message.agentId)))
  if (message.sid && message.purpose !== 'bulk' && !hasFallback && !hasAttentionItem) {
    await raiseUndeliveredText(tx, message)
  }
}

/**
 * Acts on a message's new status, with opt-outs, fallbacks and attention items. It is safe to
 * repeat.
 */
export async function handleDeliveryStatus(id: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await takeLock(tx, toUndeliveredKey(id))
    const message = await tx.message.findUniqueOrThrow({ where: { id } })
    if (message.erasedAt) return
    if (message.sid && (await tx.send.count({ where: { id, state: { not: 'done' } } }))) {
      await syncMessageStatus(tx, await markSendDone(tx, id))
    }
    const isReplySent = message.purpose === 'reply' && isInStatusGroup('sent', message.status)
    if (isReplySent || isInStatusGroup('delivered', message.status))
      await clearAttention(tx, toUndeliveredKey(id))
    if (isInStatusGroup('failed', message.status)) await handleFailedText(tx, message)
    if (message.status === 'suppressed') await queueFallback(tx, message)
    // An expired automatic text needs no action, but an agent believes that their own text was
    // sent.
    if (
      message.purpose === 'manual' &&
      (await tx.send.count({ where: { id, reasonCode: 'expired' } }))
    ) {
      await raiseUndeliveredText(tx, message)
    }
  })
}
