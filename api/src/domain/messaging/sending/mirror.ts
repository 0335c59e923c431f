import type { Prisma, Send } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { fromNow, MINUTE } from 'src/lib/time'
import type { ProviderError } from 'src/providers/failure'

import { CATCHING_UP } from '../delivery/catchUp'
import { BAR_REASONS } from '../eligibility'
import { textReported } from '../events'
import { touchThread } from '../inbox/threads'
import { IN_LINE } from '../pace'
import { pauseSender } from '../senders/pauses'
import { senderFor } from '../senders/senders'
import { EXPIRED } from '../statuses'

const isBarred = ({ state, reason }: Send): boolean =>
  state === 'dropped' && Object.values(BAR_REASONS).includes(reason ?? '')

function changesFor(send: Send, failure?: ProviderError): Prisma.MessageUpdateManyMutationInput {
  const { state, reason } = send
  const open = { status: 'pending', errorCode: null, reason }
  switch (state) {
    case 'done':
      return { ...open, status: 'sent', sentAt: send.calledAt }
    case 'dropped':
      return { ...open, status: isBarred(send) ? 'suppressed' : 'canceled' }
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
      // A wait for the sender or for Twilio does not make a text any fresher.
      return failure || reason === IN_LINE || reason === CATCHING_UP
        ? open
        : { ...open, at: send.dueAt }
    default:
      return open
  }
}

/** Shows a send's state on its message, until Twilio has a status of its own for it. */
export async function mirrorSend(tx: Tx, send: Send, failure?: ProviderError): Promise<void> {
  const { id, state } = send
  await tx.message.updateMany({ where: { id, sid: null }, data: changesFor(send, failure) })

  if (state === 'done') {
    const data = { at: send.calledAt ?? undefined }
    await touchThread(tx, await tx.message.update({ where: { id }, data }))
  }
  // Whoever asked for a confirmation may need to know that it was kept back.
  const missed =
    isBarred(send) && (await tx.message.count({ where: { id, purpose: 'confirmation' } }))
  const expired = state === 'dropped' && send.reason?.startsWith(EXPIRED)
  if (state === 'failed' || send.reason === BAR_REASONS.flagged || missed || expired) {
    await enqueue(tx, textReported, { messageId: id })
  }
  const sender = failure?.kind === 'reconnect' && (await senderFor(tx, send.ownerId))
  if (sender) await pauseSender(tx, sender, Number(failure.details.code))
}
