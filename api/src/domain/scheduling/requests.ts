import { type AttentionHandler, raiseAttention } from 'src/domain/attention/attention'
import { publicUrl } from 'src/lib/config'
import { db, type Tx } from 'src/lib/db'
import { overlaps } from 'src/lib/time'

import { attentionKey } from './announce'
import { askCalendar, spanOf } from './availability'
import { showingPath } from './links'
import { tellAgent, whenOf } from './notify'
import { awaitsCalendar, deadlines, scheduleReview, waitingFor } from './requestTimes'
import { confirmRequest, settle } from './settle'
import { declineRequest } from './cancelShowing'
import { lockShowing, requireShowing, type ShowingAt, updateShowing } from './showing'
import { toAgent } from './wording'

async function escalate(tx: Tx, waiting: ShowingAt): Promise<ShowingAt> {
  const showing = await updateShowing(
    tx,
    waiting.id,
    { escalated: true },
    'Sent to the agent to decide'
  )
  const path = showingPath(showing.id)
  await raiseAttention(tx, {
    key: attentionKey(showing.id),
    kind: 'showing_request',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `${showing.clientName} is still waiting to see ${showing.property.address}`,
    cause: `The request is for ${whenOf(showing)}. ${waitingFor(showing)} It will be declined if nobody decides.`,
    link: { path, label: 'Open the showing' },
    actions: [
      { id: 'confirm', label: 'Confirm it' },
      { id: 'decline', label: 'Decline it' },
    ],
  })
  const values = { reason: waitingFor(showing), link: publicUrl(path) }
  await tellAgent(tx, showing, toAgent.unanswered, values)
  return showing
}

/** Confirms, declines or escalates a requested showing, or schedules another review. */
export async function reviewRequest({ showingId }: { showingId: string }): Promise<void> {
  const initial = await requireShowing({ id: showingId })
  if (initial.status !== 'requested') return
  const span = spanOf(initial)
  const calendar = awaitsCalendar(initial)
    ? await askCalendar(initial.agentId, span, initial.property.bufferMinutes)
    : undefined

  await db.$transaction(async (tx) => {
    let showing = await lockShowing(tx, showingId)
    // Any change since the first read has queued its own review.
    if (showing.revision !== initial.revision) return
    if (showing.approval !== initial.approval) return

    const now = Date.now()
    const { escalateAt, expireAt } = deadlines(showing)
    const decline = (historyText: string, reason: string): Promise<ShowingAt> =>
      settle(tx, showing, 'declined', historyText, reason)

    if (showing.approval === 'declined') {
      return decline('Declined', 'That time does not work.')
    }
    if (calendar?.blocked.some((busy) => overlaps(busy, span))) {
      return decline('Declined: the calendar is busy then', 'The agent is not free then.')
    }
    if (calendar?.readable && now < span.start) {
      return settle(tx, showing, 'confirmed', 'Confirmed after checking the calendar')
    }
    if (now >= expireAt) return decline('The request expired', 'We could not confirm it in time.')

    if (now >= escalateAt && !showing.escalated) showing = await escalate(tx, showing)
    await scheduleReview(tx, showing)
  })
}

export const decideRequest: AttentionHandler = async (tx, { subjectId }, action) => {
  await (action === 'confirm' ? confirmRequest : declineRequest)(tx, subjectId as string)
}
