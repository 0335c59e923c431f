import { z } from 'zod'

import { sha256 } from 'src/lib/crypto'
import { db, takeLock, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { email, line, optional } from 'src/lib/validation'

import {
  checkLiveCalendar,
  SKIPPED_CALENDAR_CHECK,
  suggestAlternativesIfTaken,
  requireFreeSlot,
  requireFutureStart,
  requireOfferedStart,
  toSlot,
  slotToSpan,
} from '../availability/availability'
import { queueShowingEffects } from '../changes/queueShowingEffects'
import { INCLUDE_PROPERTY, lockSchedule, type ShowingWithProperty } from '../showing'

import { recordFormConsent, type Requester } from './formConsent'
import { type ClientInput, insertShowing } from './insertShowing'
import { limitFormAttempts, limitFormSubmissions } from './rateLimits'

export const clientFields = {
  clientName: line(100),
  clientPhone: phone(),
  clientEmail: optional(email()),
  smsConsent: z.boolean().nullish(),
}

export const bookingFields = {
  propertyId: line(100),
  ...clientFields,
  idempotencyKey: optional(line(255)),
}

interface BookingInput extends ClientInput {
  propertyId: string
  startsAt: Date
  idempotencyKey?: string | null
  referrer?: string | null
  /** An agent can set this to ignore the hours, travel time and calendar. */
  override?: boolean | null
}

/** The key is scoped to the caller, so guessing it does not reveal the showing's private link. */
function hashIdempotencyKey(booking: BookingInput, by: Requester): string | null {
  const scope = by.kind === 'visitor' ? booking.clientPhone : by.actor.id
  return booking.idempotencyKey ? sha256(`${scope} ${booking.idempotencyKey}`) : null
}

const findByIdempotencyHash = async (
  tx: Tx,
  idempotencyHash: string | null
): Promise<ShowingWithProperty | null> =>
  idempotencyHash
    ? tx.showing.findUnique({ where: { idempotencyHash }, include: INCLUDE_PROPERTY })
    : null

function describeOrigin(by: Requester): string {
  if (by.kind === 'visitor') return 'Booked on the booking page'
  return by.kind === 'agent' ? `Booked by ${by.actor.name}` : 'Booked through the API'
}

export async function bookShowing(
  booking: BookingInput,
  by: Requester
): Promise<ShowingWithProperty> {
  const idempotencyHash = hashIdempotencyKey(booking, by)
  const existing = await findByIdempotencyHash(db, idempotencyHash)
  if (existing) return existing

  const property = await db.property.findUnique({ where: { id: booking.propertyId } })
  if (!property) throw notFound('property')
  const field = by.kind === 'agent' ? 'startsAt' : 'requestedTime'
  if (booking.override) requireFutureStart(booking.startsAt, field)
  else requireOfferedStart(property, booking.startsAt, field)
  if (by.kind === 'visitor') await limitFormAttempts(by.address)

  const { id: propertyId, agentId } = property
  const slot = toSlot(+booking.startsAt, property.showingMinutes)
  const span = slotToSpan(slot)
  const calendar = booking.override
    ? SKIPPED_CALENDAR_CHECK
    : await checkLiveCalendar(agentId, span, property.bufferMinutes)

  const attempt = db.$transaction(async (tx) => {
    if (idempotencyHash) await takeLock(tx, `booking:${idempotencyHash}`)
    const concurrent = await findByIdempotencyHash(tx, idempotencyHash)
    if (concurrent) return concurrent

    await lockSchedule(tx, agentId, [propertyId])
    await requireFreeSlot(tx, { propertyId, agentId, span }, calendar, Boolean(booking.override))
    if (by.kind === 'visitor') {
      await limitFormSubmissions(tx, { address: by.address, phone: booking.clientPhone })
    }
    const showing = await insertShowing(tx, {
      property,
      agentId,
      slot,
      client: booking,
      byAgent: by.kind === 'agent',
      calendarChecked: calendar.readable,
      origin: describeOrigin(by),
      extra: { idempotencyHash, referrer: booking.referrer },
    })
    await recordFormConsent(tx, booking, by)
    await queueShowingEffects(
      tx,
      showing,
      showing.status === 'confirmed' ? 'confirmed' : 'requested'
    )
    return showing
  })
  return suggestAlternativesIfTaken(calendar, attempt)
}
