import { DISMISS, raiseAttention } from 'src/domain/attention/attention'
import type { AttentionHandler } from 'src/domain/attention/attention'
import type { Responder } from 'src/domain/messaging/responder'
import { renderTemplate } from 'src/domain/templates/templates'
import type { Tx } from 'src/lib/db'

import { attentionKey } from './announce'
import { showingPath } from './links'
import { tellAgent, whenOf, wordForClient } from './notify'
import { cancelShowing } from './cancelShowing'
import { AT_PROPERTY, coming, type ShowingAt, updateShowing } from './showing'
import { toAgent, toClient } from './wording'

const nextShowing = (tx: Tx, clientPhone: string): Promise<ShowingAt | null> =>
  tx.showing.findFirst({
    where: { clientPhone, ...coming() },
    orderBy: { startsAt: 'asc' },
    include: AT_PROPERTY,
  })

/** Answers the keywords STATUS, C (confirm) and R (reschedule). */
export const answerKeyword: Responder = async (tx, { from, keyword }) => {
  if (!['STATUS', 'C', 'R'].includes(keyword)) return null
  const showing = await nextShowing(tx, from)
  if (!showing) return renderTemplate(tx, toClient.noShowing, {})
  if (keyword === 'R') return wordForClient(tx, showing, toClient.change)

  const waiting = showing.status === 'requested' ? 'yes' : null
  if (keyword === 'STATUS' || waiting) {
    return wordForClient(tx, showing, toClient.status, { waiting })
  }
  if (!showing.clientConfirmedAt) {
    const data = { clientConfirmedAt: new Date() }
    await updateShowing(tx, showing.id, data, 'The client texted that they will be there')
  }
  return wordForClient(tx, showing, toClient.attending)
}

/** Twilio treats CANCEL as an opt-out, but a client with a showing usually means the showing. */
export const warnAboutCancel: Responder = async (tx, { from, keyword }) => {
  const showing = keyword === 'CANCEL' ? await nextShowing(tx, from) : null
  if (!showing) return null
  await raiseAttention(tx, {
    key: `${attentionKey(showing.id)}:cancel`,
    kind: 'showing_cancel',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `${showing.clientName} texted CANCEL and probably meant the showing`,
    cause: `That word stops all texts, but the showing of ${showing.property.address} on ${whenOf(showing)} is still booked. Call them to ask. They can text START to get texts again.`,
    link: { path: showingPath(showing.id), label: 'Open the showing' },
    actions: [{ id: 'cancel', label: 'Cancel the showing' }, DISMISS],
  })
  await tellAgent(tx, showing, toAgent.textedCancel)
  return null
}

export const cancelAsMeant: AttentionHandler = async (tx, { subjectId }) => {
  await cancelShowing(tx, subjectId as string, 'client')
}
