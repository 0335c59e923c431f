import type { Prisma, Send } from '@prisma/client'

import { isTextBlockKind } from 'src/domain/consent'
import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { fromNow, MINUTE } from 'src/lib/time'
import type { ProviderError } from 'src/providers/failure'

import { updateThreadActivity } from '../inbox/threads'
import { deliveryStatusJob } from '../jobs'
import { pauseSender } from '../senders/senderPauses'
import { findSender } from '../senders/senders'

const isBlocked = ({ state, reasonCode }: Send): boolean =>
  state === 'dropped' && isTextBlockKind(reasonCode)

function toMessageUpdate(
  send: Send,
  failure?: ProviderError
): Prisma.MessageUpdateManyMutationInput {
  const { state, reason, reasonCode } = send
  const open = { status: 'pending', errorCode: null, reason }
  switch (state) {
    case 'done':
      return { ...open, status: 'sent', sentAt: send.calledAt }
    case 'dropped':
      return { ...open, status: isBlocked(send) ? 'suppressed' : 'canceled' }
    case 'failed':
    case 'dead': {
      const errorCode = Number(failure?.details.code) || null
      return { status: 'failed', errorCode, reason: errorCode ? null : reason }
    }
    case 'unknown':
      return { ...open, status: 'unknown', checkAt: fromNow(5 * MINUTE) }
    case 'verifying':
      return { ...open, reason: `${reason} Checking whether it went out.` }
    case 'pending':
      // These waits keep the text's original time, so that they do not extend its expiry.
      return failure || reasonCode === 'rate_limited' || reasonCode === 'catching_up'
        ? open
        : { ...open, at: send.dueAt }
    default:
      return open
  }
}

/** Copies a send's state to its message, until Twilio reports a status of its own. */
export async function syncMessageStatus(
  tx: Tx,
  send: Send,
  failure?: ProviderError
): Promise<void> {
  const { id, state, reasonCode } = send
  await tx.message.updateMany({ where: { id, sid: null }, data: toMessageUpdate(send, failure) })

  if (state === 'done') {
    const data = { at: send.calledAt ?? undefined }
    await updateThreadActivity(tx, await tx.message.update({ where: { id }, data }))
  }
  // The area that queued a confirmation may need to know that it was blocked.
  const isBlockedConfirmation =
    isBlocked(send) && (await tx.message.count({ where: { id, purpose: 'confirmation' } }))
  if (
    state === 'failed' ||
    reasonCode === 'flagged' ||
    reasonCode === 'expired' ||
    isBlockedConfirmation
  ) {
    await enqueue(tx, deliveryStatusJob, { messageId: id })
  }
  const sender = failure?.kind === 'reconnect' && (await findSender(tx, send.ownerId))
  if (sender) await pauseSender(tx, sender, Number(failure.details.code))
}
