import { type AttentionHandler, raiseAttention } from 'src/domain/attention/attention'
import { db, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, formatMoment } from 'src/lib/time'

import { attentionKey } from './announce'
import { CALENDAR_IGNORED, requireFree, type Slot, Taken } from './availability'
import { putShowingEvent } from './calendarEvent'
import { MAX_SHOWING } from './diary'
import { showingIdOf, showingPath } from './links'
import { applyMove, scopeOfMove } from './move'
import { whenOf } from './notify'
import { cancelShowing } from './cancelShowing'
import { isChangeable, lockShowing, type ShowingAt, showingChanged } from './showing'

/** A showing that ended this recently and has no outcome may have been missed, so it can move. */
const JUST_MISSED = DAY

async function withShowing(
  subject: string,
  change: (tx: Tx, showing: ShowingAt) => Promise<unknown>
): Promise<void> {
  const id = showingIdOf(subject)
  if (!(await db.showing.count({ where: { id } }))) return
  await db.$transaction(async (tx) => change(tx, await lockShowing(tx, id)))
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

const cannotFollow = (tx: Tx, showing: ShowingAt, slot: Slot, explanation: string): Promise<void> =>
  raiseAttention(tx, {
    key: attentionKey(showing.id),
    kind: 'showing_event',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `The showing with ${showing.clientName} could not be moved to match your calendar`,
    cause: `You moved its event to ${formatMoment(slot.startsAt, showing.property.timeZone)}, but ${explanation}`,
    link: {
      path: showingPath(showing.id),
      label: isChangeable(showing) ? 'Pick another time' : 'Open the showing',
    },
    actions: [{ id: 'restore', label: 'Put the event back' }],
  })

const clearObstacle = (tx: Tx, { id }: ShowingAt): Promise<unknown> =>
  tx.attentionItem.updateMany({
    where: { key: attentionKey(id), kind: 'showing_event', resolvedAt: null },
    data: { resolvedAt: new Date() },
  })

const follow = (tx: Tx, showing: ShowingAt, slot: Slot): Promise<ShowingAt> =>
  applyMove(tx, showing, slot, 'agent', 'Moved in the agent’s calendar')

async function moveComing(tx: Tx, showing: ShowingAt, slot: Slot): Promise<unknown> {
  const blocker = await obstacleTo(tx, showing, slot)
  if (blocker) {
    const explanation = `${blocker}. The client still expects ${whenOf(showing)}.`
    return cannotFollow(tx, showing, slot, explanation)
  }
  if (+slot.startsAt !== +showing.startsAt) return follow(tx, showing, slot)
  // The client knows only the start time, so a new length needs no text.
  await clearObstacle(tx, showing)
  await tx.showing.update({ where: { id: showing.id }, data: slot })
  await enqueue(tx, showingChanged, { showingId: showing.id })
  return putShowingEvent(tx, { ...showing, ...slot })
}

/**
 * Ignores a move within the past. A move into the future looks like an appointment, so it either
 * reschedules a missed showing or raises an attention item.
 */
async function movePast(tx: Tx, showing: ShowingAt, slot: Slot): Promise<unknown> {
  if (+slot.startsAt <= Date.now()) return clearObstacle(tx, showing)
  const { status, endsAt, erasedAt } = showing
  const missed = status === 'confirmed' && !erasedAt && +endsAt > Date.now() - JUST_MISSED
  const blocker = missed ? await obstacleTo(tx, showing, slot) : 'that showing is over'
  if (!blocker) return follow(tx, showing, slot)
  const explanation = `${blocker}. The client was not notified and the time is not reserved. Book a new showing.`
  return cannotFollow(tx, showing, slot, explanation)
}

/** Moves the showing after the agent moved its event in their calendar. */
export function followMovedEvent(event: {
  subject: string
  startsAt: string
  endsAt: string
}): Promise<void> {
  const slot = { startsAt: new Date(event.startsAt), endsAt: new Date(event.endsAt) }
  return withShowing(event.subject, async (tx, showing) => {
    if (showing.status === 'canceled' || showing.status === 'declined') return
    await (isChangeable(showing) ? moveComing : movePast)(tx, showing, slot)
  })
}

export const followDeletedEvent = ({ subject }: { subject: string }): Promise<void> =>
  withShowing(subject, async (tx, showing) => {
    if (!isChangeable(showing)) return clearObstacle(tx, showing)
    const historyText = 'Canceled: its event was deleted from the calendar'
    return cancelShowing(tx, showing.id, 'agent', { historyText })
  })

export const restoreEvent: AttentionHandler = async (tx, { subjectId }) =>
  putShowingEvent(tx, await lockShowing(tx, subjectId as string))
