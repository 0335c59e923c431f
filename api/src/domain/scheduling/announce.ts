import { clearAttention } from 'src/domain/attention/attention'
import { removeEvent } from 'src/domain/calendars/writes'
import { cancelTexts } from 'src/domain/messaging/queue'
import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import { askForApproval, overrideApproval, withdrawApproval, withdrawOldTime } from './approval'
import { putShowingEvent } from './calendarEvent'
import { subjectOf } from './links'
import { agentPhone, tellAgent, tellClient } from './notify'
import { remindOfTour, scheduleReminders } from './reminders'
import { scheduleReview, waitingFor } from './requestTimes'
import { type Party, type ShowingAt, showingChanged } from './showing'
import { tellClientOrAgent, untoldKey } from './untold'
import { toAgent, toClient } from './wording'

export type News = 'confirmed' | 'requested' | 'moved' | 'declined' | 'canceled'

/** A showing has at most one attention item with this key, and any change to it clears the item. */
export const attentionKey = subjectOf

/**
 * Queues the texts, reminders and calendar writes for a change, in the change's transaction. With
 * `quietly`, the caller notifies the client and the agent itself, as a tour does.
 */
export async function announce(
  tx: Tx,
  showing: ShowingAt,
  change: News,
  { before, by, quietly }: { before?: ShowingAt; by?: Party; quietly?: boolean } = {}
): Promise<void> {
  const subject = subjectOf(showing.id)
  if (before) {
    const reason = `The showing was ${+before.startsAt === +showing.startsAt ? change : 'moved'}.`
    await cancelTexts(tx, { subject, purposes: ['reminder', 'confirmation', 'notice'] }, reason)
    await clearAttention(tx, attentionKey(showing.id))
    await clearAttention(tx, untoldKey(showing.id))
    await withdrawOldTime(tx, before, showing)
  }

  const agentIsApprover =
    change === 'requested' &&
    showing.approval === 'pending' &&
    showing.approverPhone === (await agentPhone(tx, showing.agentId))
  const notify = before && by !== 'client' ? tellClientOrAgent : tellClient
  if (!quietly) await notify(tx, showing, toClient[change])
  if (!quietly && !agentIsApprover) {
    await tellAgent(tx, showing, toAgent[change], { reason: waitingFor(showing) ?? showing.reason })
  }

  if (showing.status === 'confirmed') {
    await putShowingEvent(tx, showing)
    await scheduleReminders(tx, showing)
    await overrideApproval(tx, showing)
  } else if (showing.status === 'requested') {
    // A moved showing that needs approval again has an event, which must get the new time.
    if (before) await putShowingEvent(tx, showing)
    if (showing.approval === 'pending') await askForApproval(tx, showing)
    await scheduleReview(tx, showing)
  } else {
    await removeEvent(tx, subject)
    await withdrawApproval(tx, showing)
  }
  const { tourId } = before ?? showing
  if (tourId) await remindOfTour(tx, tourId)
  await enqueue(tx, showingChanged, { showingId: showing.id })
}
