import { type AttentionHandler, raiseAttention } from 'src/domain/attention'
import { db, type Tx } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { DAY, formatDateTime } from 'src/lib/time'

import {
  requireFreeSlot,
  SKIPPED_CALENDAR_CHECK,
  type Slot,
  SlotTakenError,
} from '../availability/availability'
import { MAX_SHOWING_LENGTH } from '../availability/schedule'
import { buildShowingPath, toShowingId } from '../links'
import { formatShowingTime } from '../notices/notify'
import {
  isShowingChangeable,
  lockShowing,
  showingChangedJob,
  type ShowingWithProperty,
} from '../showing'

import { cancelShowing } from './cancelShowing'
import { applyShowingMove, toMoveScope } from './moveShowing'
import { putShowingEvent } from './putShowingEvent'
import { showingAttentionKey } from './queueShowingEffects'

/** A showing that ended this recently and has no outcome may have been missed, so it can move. */
const RECENTLY_MISSED_PERIOD = DAY

async function withLockedShowing(
  subject: string,
  change: (tx: Tx, showing: ShowingWithProperty) => Promise<unknown>
): Promise<void> {
  const id = toShowingId(subject)
  if (!(await db.showing.count({ where: { id } }))) return
  await db.$transaction(async (tx) => change(tx, await lockShowing(tx, id)))
}

async function findMoveBlocker(
  tx: Tx,
  showing: ShowingWithProperty,
  slot: Slot
): Promise<string | null> {
  const length = +slot.endsAt - +slot.startsAt
  if (+slot.endsAt <= Date.now()) return 'that is in the past'
  if (length <= 0 || length >= MAX_SHOWING_LENGTH) return 'a showing must last less than a day'
  try {
    await requireFreeSlot(tx, toMoveScope(showing, slot), SKIPPED_CALENDAR_CHECK, true)
    return null
  } catch (error) {
    if (error instanceof SlotTakenError) return 'another showing is booked then'
    throw error
  }
}

const flagBlockedMove = (
  tx: Tx,
  showing: ShowingWithProperty,
  slot: Slot,
  explanation: string
): Promise<void> =>
  raiseAttention(tx, {
    key: showingAttentionKey(showing.id),
    kind: 'showing_event',
    subjectId: showing.id,
    ownerId: showing.agentId,
    title: `The showing with ${showing.clientName} could not be moved to match your calendar`,
    cause: `You moved its event to ${formatDateTime(slot.startsAt, showing.property.timeZone)}, but ${explanation}`,
    link: {
      path: buildShowingPath(showing.id),
      label: isShowingChangeable(showing) ? 'Pick another time' : 'Open the showing',
    },
    actions: [{ id: 'restore', label: 'Put the event back' }],
  })

const clearBlockedMove = (tx: Tx, { id }: ShowingWithProperty): Promise<unknown> =>
  tx.attentionItem.updateMany({
    where: { key: showingAttentionKey(id), kind: 'showing_event', resolvedAt: null },
    data: { resolvedAt: new Date() },
  })

const moveToMatchEvent = (
  tx: Tx,
  showing: ShowingWithProperty,
  slot: Slot
): Promise<ShowingWithProperty> =>
  applyShowingMove(tx, showing, slot, 'agent', 'Moved in the agent’s calendar')

async function moveUpcomingShowing(
  tx: Tx,
  showing: ShowingWithProperty,
  slot: Slot
): Promise<unknown> {
  const blocker = await findMoveBlocker(tx, showing, slot)
  if (blocker) {
    const explanation = `${blocker}. The client still expects ${formatShowingTime(showing)}.`
    return flagBlockedMove(tx, showing, slot, explanation)
  }
  if (+slot.startsAt !== +showing.startsAt) return moveToMatchEvent(tx, showing, slot)
  // The client knows only the start time, so a new length needs no text.
  await clearBlockedMove(tx, showing)
  await tx.showing.update({ where: { id: showing.id }, data: slot })
  await enqueue(tx, showingChangedJob, { showingId: showing.id })
  return putShowingEvent(tx, { ...showing, ...slot })
}

/**
 * Ignores a move within the past. A move into the future looks like an appointment, so it either
 * reschedules a missed showing or raises an attention item.
 */
async function movePastShowing(tx: Tx, showing: ShowingWithProperty, slot: Slot): Promise<unknown> {
  if (+slot.startsAt <= Date.now()) return clearBlockedMove(tx, showing)
  const { status, endsAt, erasedAt } = showing
  const missed =
    status === 'confirmed' && !erasedAt && +endsAt > Date.now() - RECENTLY_MISSED_PERIOD
  const blocker = missed ? await findMoveBlocker(tx, showing, slot) : 'that showing is over'
  if (!blocker) return moveToMatchEvent(tx, showing, slot)
  const explanation = `${blocker}. The client was not notified and the time is not reserved. Book a new showing.`
  return flagBlockedMove(tx, showing, slot, explanation)
}

/** Moves the showing after the agent moved its event in their calendar. */
export function handleShowingEventMoved(event: {
  subject: string
  startsAt: string
  endsAt: string
}): Promise<void> {
  const slot = { startsAt: new Date(event.startsAt), endsAt: new Date(event.endsAt) }
  return withLockedShowing(event.subject, async (tx, showing) => {
    if (showing.status === 'canceled' || showing.status === 'declined') return
    await (isShowingChangeable(showing) ? moveUpcomingShowing : movePastShowing)(tx, showing, slot)
  })
}

export const handleShowingEventDeleted = ({ subject }: { subject: string }): Promise<void> =>
  withLockedShowing(subject, async (tx, showing) => {
    if (!isShowingChangeable(showing)) return clearBlockedMove(tx, showing)
    const historyText = 'Canceled: its event was deleted from the calendar'
    return cancelShowing(tx, showing.id, 'agent', { historyText })
  })

export const restoreShowingEvent: AttentionHandler = async (tx, { subjectId }) =>
  putShowingEvent(tx, await lockShowing(tx, subjectId as string))
