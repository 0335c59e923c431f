import { type AttentionHandler, DISMISS_ACTION, raiseAttention } from 'src/domain/attention'
import { renderTemplate } from 'src/domain/templates'
import type { TextResponder } from 'src/domain/texting'
import type { Tx } from 'src/lib/db'

import { cancelShowing } from '../changes/cancelShowing'
import { showingAttentionKey } from '../changes/queueShowingEffects'
import { buildShowingPath } from '../links'
import {
  INCLUDE_PROPERTY,
  type ShowingWithProperty,
  updateShowing,
  whereUpcomingShowing,
} from '../showing'

import { formatShowingTime, notifyAgent, renderClientText } from './notify'
import { agentTemplates, clientTemplates } from './templates'

const findNextShowing = (tx: Tx, clientPhone: string): Promise<ShowingWithProperty | null> =>
  tx.showing.findFirst({
    where: { clientPhone, ...whereUpcomingShowing() },
    orderBy: { startsAt: 'asc' },
    include: INCLUDE_PROPERTY,
  })

/** Answers the keywords STATUS, C (confirm) and R (reschedule). */
export const handleShowingKeyword: TextResponder = async (tx, { from, keyword }) => {
  if (!['STATUS', 'C', 'R'].includes(keyword)) return null
  const showing = await findNextShowing(tx, from)
  if (!showing) return renderTemplate(tx, clientTemplates.noShowing, {})
  if (keyword === 'R') return renderClientText(tx, showing, clientTemplates.change)

  const waiting = showing.status === 'requested' ? 'yes' : null
  if (keyword === 'STATUS' || waiting) {
    return renderClientText(tx, showing, clientTemplates.status, { waiting })
  }
  if (!showing.clientConfirmedAt) {
    const data = { clientConfirmedAt: new Date() }
    await updateShowing(tx, showing.id, data, 'The client texted that they will be there')
  }
  return renderClientText(tx, showing, clientTemplates.attending)
}

/** Twilio treats CANCEL as an opt-out, but a client with a showing usually means the showing. */
export const flagCancelKeyword: TextResponder = async (tx, { from, keyword }) => {
  const showing = keyword === 'CANCEL' ? await findNextShowing(tx, from) : null
  if (!showing) return null
  await raiseAttention(tx, {
    key: `${showingAttentionKey(showing.id)}:cancel`,
    kind: 'showing_cancel',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `${showing.clientName} texted CANCEL and probably meant the showing`,
    cause: `That word stops all texts, but the showing of ${showing.property.address} on ${formatShowingTime(showing)} is still booked. Call them to ask. They can text START to get texts again.`,
    link: { path: buildShowingPath(showing.id), label: 'Open the showing' },
    actions: [{ id: 'cancel', label: 'Cancel the showing' }, DISMISS_ACTION],
  })
  await notifyAgent(tx, showing, agentTemplates.textedCancel)
  return null
}

export const cancelShowingForClient: AttentionHandler = async (tx, { subjectId }) => {
  await cancelShowing(tx, subjectId as string, 'client')
}
