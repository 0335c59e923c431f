import { clearAttention } from 'src/domain/attention'
import { removeOwnEvent } from 'src/domain/calendars'
import { cancelTexts } from 'src/domain/texting'
import type { Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'

import {
  notifySellerOfCancellation,
  notifySellerOfFreedTime,
  notifySellerOfOverride,
  requestApproval,
} from '../approval/requestApproval'
import { describeRequestWait, scheduleRequestReview } from '../approval/scheduleReview'
import { toShowingSubject } from '../links'
import { loadAgentPhone, notifyAgent, notifyClient } from '../notices/notify'
import { scheduleReminders, scheduleTourReminders } from '../notices/reminders'
import { agentTemplates, clientTemplates } from '../notices/templates'
import { notifyClientOrFlag, toUnreachableClientKey } from '../notices/unreachableClient'
import { type ChangedBy, showingChangedJob, type ShowingWithProperty } from '../showing'

import { putShowingEvent } from './putShowingEvent'

type ShowingChange = 'confirmed' | 'requested' | 'moved' | 'declined' | 'canceled'

/** A showing has at most one attention item with this key, and any change to it clears the item. */
export const showingAttentionKey = toShowingSubject

/**
 * Queues the texts, reminders and calendar writes for a change, in the change's transaction. With
 * `quietly`, the caller notifies the client and the agent itself, as a tour does.
 */
export async function queueShowingEffects(
  tx: Tx,
  showing: ShowingWithProperty,
  change: ShowingChange,
  { before, by, quietly }: { before?: ShowingWithProperty; by?: ChangedBy; quietly?: boolean } = {}
): Promise<void> {
  const subject = toShowingSubject(showing.id)
  if (before) {
    const reason = `The showing was ${+before.startsAt === +showing.startsAt ? change : 'moved'}.`
    await cancelTexts(tx, { subject, purposes: ['reminder', 'confirmation', 'notice'] }, reason)
    await clearAttention(tx, showingAttentionKey(showing.id))
    await clearAttention(tx, toUnreachableClientKey(showing.id))
    await notifySellerOfFreedTime(tx, before, showing)
  }

  const agentIsApprover =
    change === 'requested' &&
    showing.approval === 'pending' &&
    showing.approverPhone === (await loadAgentPhone(tx, showing.agentId))
  const notify = before && by !== 'client' ? notifyClientOrFlag : notifyClient
  if (!quietly) await notify(tx, showing, clientTemplates[change])
  if (!quietly && !agentIsApprover) {
    await notifyAgent(tx, showing, agentTemplates[change], {
      reason: describeRequestWait(showing) ?? showing.reason,
    })
  }

  if (showing.status === 'confirmed') {
    await putShowingEvent(tx, showing)
    await scheduleReminders(tx, showing)
    await notifySellerOfOverride(tx, showing)
  } else if (showing.status === 'requested') {
    // A moved showing that needs approval again has an event, which must get the new time.
    if (before) await putShowingEvent(tx, showing)
    if (showing.approval === 'pending') await requestApproval(tx, showing)
    await scheduleRequestReview(tx, showing)
  } else {
    await removeOwnEvent(tx, subject)
    await notifySellerOfCancellation(tx, showing)
  }
  const { tourId } = before ?? showing
  if (tourId) await scheduleTourReminders(tx, tourId)
  await enqueue(tx, showingChangedJob, { showingId: showing.id })
}
