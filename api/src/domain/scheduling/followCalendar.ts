import { type AttentionHandler, raiseAttention } from 'src/domain/attention/attention'
import { db, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { formatMoment } from 'src/lib/time'

import { attentionKey } from './announce'
import { CALENDAR_IGNORED, requireFree, type Slot, Taken } from './availability'
import { putShowingEvent } from './calendarEvent'
import { MAX_SHOWING } from './diary'
import { showingIdOf, showingPath } from './links'
import { applyMove, scopeOfMove } from './move'
import { whenOf } from './notify'
import { cancelShowing } from './settle'
import { isChangeable, lockShowing, type ShowingAt, showingChanged } from './showing'

/** A showing that has taken place is history, whatever becomes of its event. */
async function whileChangeable(
  subject: string,
  change: (tx: Tx, showing: ShowingAt) => Promise<unknown>
): Promise<void> {
  const id = showingIdOf(subject)
  if (!(await db.showing.count({ where: { id } }))) return
  await db.$transaction(async (tx) => {
    const showing = await lockShowing(tx, id)
    if (isChangeable(showing)) await change(tx, showing)
  })
}

async function obstacleTo(tx: Tx, showing: ShowingAt, slot: Slot): Promise<string | null> {
  const length = +slot.endsAt - +slot.startsAt
  if (+slot.endsAt <= Date.now()) return 'that is in the past'
  if (length <= 0 || length >= MAX_SHOWING) return 'a showing must last less than a day'
  try {
    await requireFree(tx, scopeOfMove(showing, slot), CALENDAR_IGNORED, true)
    return null
  } catch (error) {
    if (error instanceof Taken) return 'another showing is booked then'
    throw error
  }
}

/** The agent dragged the showing's event in their own calendar. */
export function followMovedEvent(event: {
  subject: string
  startsAt: string
  endsAt: string
}): Promise<void> {
  const slot = { startsAt: new Date(event.startsAt), endsAt: new Date(event.endsAt) }
  return whileChangeable(event.subject, async (tx, showing) => {
    const sameStart = +slot.startsAt === +showing.startsAt
    const obstacle = await obstacleTo(tx, showing, slot)
    if (!obstacle && !sameStart) {
      return applyMove(tx, showing, slot, 'agent', 'Moved in the agent’s calendar')
    }
    if (!obstacle) {
      // The client was told only the start, so a new length is no news.
      await tx.attentionItem.updateMany({
        where: { key: attentionKey(showing.id), kind: 'showing_event', resolvedAt: null },
        data: { resolvedAt: new Date() },
      })
      await tx.showing.update({ where: { id: showing.id }, data: slot })
      await enqueue(tx, showingChanged, { showingId: showing.id })
      return putShowingEvent(tx, { ...showing, ...slot })
    }
    await raiseAttention(tx, {
      key: attentionKey(showing.id),
      kind: 'showing_event',
      subjectId: showing.id,
      ownerId: showing.agentId,
      title: `The showing with ${showing.clientName} could not follow your calendar`,
      cause: `You moved its event to ${formatMoment(slot.startsAt, showing.property.timeZone)}, but ${obstacle}. The client still expects ${whenOf(showing)}.`,
      link: { path: showingPath(showing.id), label: 'Pick another time' },
      actions: [{ id: 'restore', label: 'Put the event back' }],
    })
  })
}

export const followDeletedEvent = ({ subject }: { subject: string }): Promise<void> =>
  whileChangeable(subject, (tx, { id }) =>
    cancelShowing(tx, id, 'agent', { entry: 'Canceled: its event was deleted from the calendar' })
  )

export const restoreEvent: AttentionHandler = async (tx, { subjectId }) =>
  putShowingEvent(tx, await lockShowing(tx, subjectId as string))
