import type { Send, SendState } from '@prisma/client'

import {
  type AttentionAction,
  type AttentionHandler,
  DISMISS_ACTION,
  raiseAttention,
} from 'src/domain/attention'
import type { Tx } from 'src/lib/db'

import type { Outbox, SendChannel } from './channel'
import { markSendDone, retrySend, toSendJobKey } from './sends'

const RETRY_ACTION = { id: 'retry', label: 'Try again' }

const ITEMS_BY_STATE: Partial<
  Record<SendState, { outcome: string; advice: string; actions: AttentionAction[] }>
> = {
  failed: { outcome: 'failed', advice: '', actions: [RETRY_ACTION, DISMISS_ACTION] },
  dead: {
    outcome: 'was not sent',
    advice: 'Porchlight has stopped retrying.',
    actions: [RETRY_ACTION, DISMISS_ACTION],
  },
  unknown: {
    outcome: 'may or may not have gone out',
    advice: 'Check before sending again, or it could arrive twice.',
    actions: [
      { id: 'performed', label: 'It went out' },
      { id: 'retry', label: 'Send again' },
      DISMISS_ACTION,
    ],
  },
}

/** Raises an attention item for a send that failed or whose outcome is unknown. */
export async function raiseFailedSend(tx: Tx, channel: SendChannel, send: Send): Promise<void> {
  const item = ITEMS_BY_STATE[send.state]
  const description = item && (await channel.describe(tx, send))
  if (!item || !description) return
  await raiseAttention(tx, {
    key: toSendJobKey(send.id),
    kind: 'send',
    subjectId: send.id,
    ownerId: send.ownerId,
    title: `${description.name} ${item.outcome}`,
    cause: `${send.reason} ${item.advice}`.trim(),
    link: description.link,
    actions: item.actions,
  })
}

export const createFailedSendHandler =
  ({ channels }: Outbox): AttentionHandler =>
  async (tx, { subjectId }, action) => {
    const id = subjectId as string
    const send = action === 'performed' ? await markSendDone(tx, id) : await retrySend(tx, id)
    if (send) await channels[send.channel].onChange(tx, send)
  }
