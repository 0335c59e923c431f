import { db, type Tx } from 'src/lib/db'

import { buildApprovalFields } from '../approval/requestApproval'
import {
  checkLiveCalendar,
  SKIPPED_CALENDAR_CHECK,
  calendarUnreadableError,
  suggestAlternativesIfTaken,
  requireFreeSlot,
  requireFutureStart,
  requireOfferedStart,
  type Slot,
  toSlot,
  slotToSpan,
} from '../availability/availability'
import type { ScheduleScope } from '../availability/schedule'
import { limitFormAttempts, limitFormSubmissions } from '../booking/rateLimits'
import { formatShowingTime } from '../notices/notify'
import {
  lockShowing,
  type ChangedBy,
  requireChangeableShowing,
  type ShowingWithProperty,
  updateShowing,
} from '../showing'

import { queueShowingEffects } from './queueShowingEffects'

export const toMoveScope = (
  { id, propertyId, agentId }: ShowingWithProperty,
  slot: Slot
): ScheduleScope => ({
  propertyId,
  agentId,
  span: slotToSpan(slot),
  exceptShowingId: id,
})

/** The caller must have locked the showing and checked the slot. The new time may need approval. */
export async function applyShowingMove(
  tx: Tx,
  before: ShowingWithProperty,
  slot: Slot,
  by: ChangedBy,
  historyText = `Moved by the ${by}`
): Promise<ShowingWithProperty> {
  const approvalFields = await buildApprovalFields(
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
    `${historyText}, from ${formatShowingTime(before)}`
  )
  const confirmed = before.status === 'confirmed' ? 'moved' : 'confirmed'
  await queueShowingEffects(tx, showing, approvalFields.approval ? 'requested' : confirmed, {
    before,
    by,
  })
  return showing
}

export async function moveShowing(
  found: ShowingWithProperty,
  startsAt: Date,
  by: ChangedBy,
  override = false
): Promise<ShowingWithProperty> {
  const { property, agentId } = found
  requireChangeableShowing(found)
  if (+startsAt === +found.startsAt) return found
  if (override) requireFutureStart(startsAt, 'startsAt')
  else requireOfferedStart(property, startsAt, 'startsAt')
  if (by === 'client') await limitFormAttempts(found.id)

  const slot = toSlot(+startsAt, property.showingMinutes)
  const calendar = override
    ? SKIPPED_CALENDAR_CHECK
    : await checkLiveCalendar(agentId, slotToSpan(slot), property.bufferMinutes)
  // A new booking would become a request here, but a move would cost the client their time slot.
  if (!calendar.readable) throw calendarUnreadableError()

  const attempt = db.$transaction(async (tx) => {
    const before = await lockShowing(tx, found.id)
    requireChangeableShowing(before)
    if (+startsAt === +before.startsAt) return before
    await requireFreeSlot(tx, toMoveScope(before, slot), calendar, override)
    if (by === 'client') await limitFormSubmissions(tx, { phone: before.clientPhone })
    return applyShowingMove(tx, before, slot, by)
  })
  return suggestAlternativesIfTaken(calendar, attempt)
}
