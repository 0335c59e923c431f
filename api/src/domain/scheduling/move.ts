import { db, type Tx } from 'src/lib/db'

import { announce } from './announce'
import { approvalTerms } from './approval'
import {
  askCalendar,
  CALENDAR_IGNORED,
  calendarUnreadable,
  offeringAlternatives,
  requireFree,
  requireFuture,
  requireOffered,
  type Slot,
  slotAt,
  spanOf,
} from './availability'
import type { DiaryScope } from './diary'
import { limitAttempts, limitPublicForm } from './limits'
import { whenOf } from './notify'
import {
  lockShowing,
  type Party,
  requireChangeable,
  type ShowingAt,
  updateShowing,
} from './showing'

export const scopeOfMove = ({ id, propertyId, agentId }: ShowingAt, slot: Slot): DiaryScope => ({
  propertyId,
  agentId,
  span: spanOf(slot),
  exceptShowingId: id,
})

/** The caller must have locked the showing and checked the slot. The new time may need approval. */
export async function applyMove(
  tx: Tx,
  before: ShowingAt,
  slot: Slot,
  by: Party,
  historyText = `Moved by the ${by}`
): Promise<ShowingAt> {
  const approvalFields = await approvalTerms(
    tx,
    { ...before, ...slot },
    before.property,
    by === 'agent'
  )
  const showing = await updateShowing(
    tx,
    before.id,
    {
      ...slot,
      ...approvalFields,
      status: approvalFields.approval ? 'requested' : 'confirmed',
      revision: { increment: 1 },
      requestedAt: new Date(),
      escalated: false,
      clientConfirmedAt: null,
      tourId: null,
    },
    `${historyText}, from ${whenOf(before)}`
  )
  const confirmed = before.status === 'confirmed' ? 'moved' : 'confirmed'
  await announce(tx, showing, approvalFields.approval ? 'requested' : confirmed, { before, by })
  return showing
}

export async function moveShowing(
  found: ShowingAt,
  startsAt: Date,
  by: Party,
  override = false
): Promise<ShowingAt> {
  const { property, agentId } = found
  requireChangeable(found)
  if (+startsAt === +found.startsAt) return found
  if (override) requireFuture(startsAt, 'startsAt')
  else requireOffered(property, startsAt, 'startsAt')
  if (by === 'client') await limitAttempts(found.id)

  const slot = slotAt(+startsAt, property.showingMinutes)
  const calendar = override
    ? CALENDAR_IGNORED
    : await askCalendar(agentId, spanOf(slot), property.bufferMinutes)
  // A new booking would become a request here, but a move would cost the client their time slot.
  if (!calendar.readable) throw calendarUnreadable()

  const attempt = db.$transaction(async (tx) => {
    const before = await lockShowing(tx, found.id)
    requireChangeable(before)
    if (+startsAt === +before.startsAt) return before
    await requireFree(tx, scopeOfMove(before, slot), calendar, override)
    if (by === 'client') await limitPublicForm(tx, { phone: before.clientPhone })
    return applyMove(tx, before, slot, by)
  })
  return offeringAlternatives(calendar, attempt)
}
