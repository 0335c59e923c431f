import type { Send, SendState } from '@prisma/client'

import {
  type AttentionAction,
  type AttentionHandler,
  DISMISS,
  raiseAttention,
} from 'src/domain/attention/attention'
import type { Tx } from 'src/lib/db'

import type { Channel, Outbox } from './channel'
import { markPerformed, retrySend, sendKey } from './sends'

const TRY_AGAIN = { id: 'retry', label: 'Try again' }

const QUESTIONS: Partial<
  Record<SendState, { outcome: string; advice: string; actions: AttentionAction[] }>
> = {
  failed: { outcome: 'failed', advice: '', actions: [TRY_AGAIN, DISMISS] },
  dead: {
    outcome: 'was not sent',
    advice: 'Porchlight has stopped retrying.',
    actions: [TRY_AGAIN, DISMISS],
  },
  unknown: {
    outcome: 'may or may not have gone out',
    advice: 'Check before sending again, or it could arrive twice.',
    actions: [
      { id: 'performed', label: 'It went out' },
      { id: 'retry', label: 'Send again' },
      DISMISS,
    ],
  },
}

/** Raises an attention item for a send that failed or whose outcome is unknown. */
export async function askAPerson(tx: Tx, channel: Channel, send: Send): Promise<void> {
  const item = QUESTIONS[send.state]
  const description = item && (await channel.describe(tx, send))
  if (!item || !description) return
  await raiseAttention(tx, {
    key: sendKey(send.id),
    kind: 'send',
    subjectId: send.id,
    ownerId: send.ownerId,
    title: `${description.name} ${item.outcome}`,
    cause: `${send.reason} ${item.advice}`.trim(),
    link: description.link,
    actions: item.actions,
  })
}

export const applyDecision =
  ({ channels }: Outbox): AttentionHandler =>
  async (tx, { subjectId }, action) => {
    const id = subjectId as string
    const send = action === 'performed' ? await markPerformed(tx, id) : await retrySend(tx, id)
    if (send) await channels[send.channel].onChange(tx, send)
  }
