import { type AttentionHandler, raiseAttention } from 'src/domain/attention'
import { buildPublicUrl } from 'src/lib/config'
import { db, type Tx } from 'src/lib/db'
import { overlaps } from 'src/lib/time'

import { checkLiveCalendar, slotToSpan } from '../availability/availability'
import { declineOrCancelShowing } from '../changes/cancelShowing'
import { showingAttentionKey } from '../changes/queueShowingEffects'
import { confirmShowingRequest, setShowingStatus } from '../changes/setShowingStatus'
import { buildShowingPath } from '../links'
import { formatShowingTime, notifyAgent } from '../notices/notify'
import { agentTemplates } from '../notices/templates'
import { lockShowing, requireShowing, type ShowingWithProperty, updateShowing } from '../showing'

import {
  computeRequestDeadlines,
  describeRequestWait,
  isAwaitingCalendarCheck,
  scheduleRequestReview,
} from './scheduleReview'

async function escalateToAgent(tx: Tx, waiting: ShowingWithProperty): Promise<ShowingWithProperty> {
  const showing = await updateShowing(
    tx,
    waiting.id,
    { escalated: true },
    'Sent to the agent to decide'
  )
  const path = buildShowingPath(showing.id)
  await raiseAttention(tx, {
    key: showingAttentionKey(showing.id),
    kind: 'showing_request',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `${showing.clientName} is still waiting to see ${showing.property.address}`,
    cause: `The request is for ${formatShowingTime(showing)}. ${describeRequestWait(showing)} It will be declined if nobody decides.`,
    link: { path, label: 'Open the showing' },
    actions: [
      { id: 'confirm', label: 'Confirm it' },
      { id: 'decline', label: 'Decline it' },
    ],
  })
  const values = { reason: describeRequestWait(showing), link: buildPublicUrl(path) }
  await notifyAgent(tx, showing, agentTemplates.unanswered, values)
  return showing
}

/** Confirms, declines or escalates a requested showing, or schedules another review. */
export async function reviewRequest({ showingId }: { showingId: string }): Promise<void> {
  const initial = await requireShowing({ id: showingId })
  if (initial.status !== 'requested') return
  const span = slotToSpan(initial)
  const calendar = isAwaitingCalendarCheck(initial)
    ? await checkLiveCalendar(initial.agentId, span, initial.property.bufferMinutes)
    : undefined

  await db.$transaction(async (tx) => {
    let showing = await lockShowing(tx, showingId)
    // Any change since the first read has queued its own review.
    if (showing.revision !== initial.revision) return
    if (showing.approval !== initial.approval) return

    const now = Date.now()
    const { escalateAt, expireAt } = computeRequestDeadlines(showing)
    const decline = (historyText: string, reason: string): Promise<ShowingWithProperty> =>
      setShowingStatus(tx, showing, 'declined', historyText, reason)

    if (showing.approval === 'declined') {
      return decline('Declined', 'That time does not work.')
    }
    if (calendar?.blocked.some((busy) => overlaps(busy, span))) {
      return decline('Declined: the calendar is busy then', 'The agent is not free then.')
    }
    if (calendar?.readable && now < span.start) {
      return setShowingStatus(tx, showing, 'confirmed', 'Confirmed after checking the calendar')
    }
    if (now >= expireAt) return decline('The request expired', 'We could not confirm it in time.')

    if (now >= escalateAt && !showing.escalated) showing = await escalateToAgent(tx, showing)
    await scheduleRequestReview(tx, showing)
  })
}

export const handleRequestDecision: AttentionHandler = async (tx, { subjectId }, action) => {
  await (action === 'confirm' ? confirmShowingRequest : declineOrCancelShowing)(
    tx,
    subjectId as string
  )
}
