import type { Message } from '@prisma/client'

import { clearAttention, raiseAttention } from 'src/domain/attention/attention'
import { markPerformed } from 'src/domain/outbox/sends'
import { db, lock, type Tx } from 'src/lib/db'
import { blocksSender, errorMeans, explainErrorCode } from 'src/providers/twilio/errorCodes'

import { changeConsent, consentOf } from '../consent'
import { linkToMessage, partyOf } from '../party'
import { pauseSender } from '../senders/pauses'
import { senderFor } from '../senders/senders'
import { mirrorSend } from '../sending/mirror'
import { isIn } from '../statuses'

import { fallBack } from './fallback'
import { flagIfRepeated } from './flags'

export const undeliveredKey = (id: string): string => `undelivered:${id}`

async function recordOptOut(tx: Tx, { id, to, agentId, sentAt }: Message): Promise<void> {
  if ((await consentOf(tx, to)) === 'opted_out') return
  const evidence = { phone: to, source: 'twilio', messageId: id, agentId, at: sentAt ?? undefined }
  await changeConsent(tx, 'opted_out', evidence)
}

async function tellTheAgent(tx: Tx, message: Message): Promise<void> {
  const { id, errorCode, reason } = message
  const cause = errorCode
    ? `${explainErrorCode(errorCode)} (${errorCode}).`
    : (reason ?? 'No reason was given.')
  await raiseAttention(tx, {
    key: undeliveredKey(id),
    kind: 'undelivered',
    subjectId: id,
    ownerId: message.agentId,
    title: `Text to ${(await partyOf(tx, message)).name} was not delivered`,
    cause: `${cause} Reach them another way.`,
    link: linkToMessage(id),
  })
}

const seesPauses = async (tx: Tx, id: string | null): Promise<boolean> =>
  id === null || (await tx.user.count({ where: { id, role: 'admin' } })) > 0

async function afterFailure(tx: Tx, message: Message): Promise<void> {
  const code = message.errorCode ?? 0
  if (errorMeans(code, 'opted_out')) return recordOptOut(tx, message)
  const sender = blocksSender(code) && (await senderFor(tx, message.agentId))
  if (sender) await pauseSender(tx, sender, code)
  const flagged = await flagIfRepeated(tx, message)
  const hasFallback = await fallBack(tx, message)
  // A text that Twilio rejected outright already has an attention item, as do pauses and flags.
  const hasAttentionItem = flagged || (sender && (await seesPauses(tx, message.agentId)))
  if (message.sid && message.purpose !== 'bulk' && !hasFallback && !hasAttentionItem) {
    await tellTheAgent(tx, message)
  }
}

/**
 * Acts on a message's new status, with opt-outs, fallbacks and attention items. It is safe to
 * repeat.
 */
export async function actOnReport(id: string): Promise<void> {
  await db.$transaction(async (tx) => {
    await lock(tx, undeliveredKey(id))
    const message = await tx.message.findUniqueOrThrow({ where: { id } })
    if (message.erasedAt) return
    if (message.sid && (await tx.send.count({ where: { id, state: { not: 'done' } } }))) {
      await mirrorSend(tx, await markPerformed(tx, id))
    }
    const isReplySent = message.purpose === 'reply' && isIn('sent', message.status)
    if (isReplySent || isIn('delivered', message.status))
      await clearAttention(tx, undeliveredKey(id))
    if (isIn('failed', message.status)) await afterFailure(tx, message)
    if (message.status === 'suppressed') await fallBack(tx, message)
    // An expired automatic text needs no action, but an agent believes that their own text was
    // sent.
    if (
      message.purpose === 'manual' &&
      (await tx.send.count({ where: { id, reasonCode: 'expired' } }))
    ) {
      await tellTheAgent(tx, message)
    }
  })
}
