import { z } from 'zod'

import { sha256 } from 'src/lib/crypto'
import { db, lock, type Tx } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { email, line, optional } from 'src/lib/validation'

import { announce } from './announce'
import {
  askCalendar,
  CALENDAR_IGNORED,
  offeringAlternatives,
  requireFree,
  requireFuture,
  requireOffered,
  slotAt,
  spanOf,
} from './availability'
import { noteConsent, type Requester } from './consent'
import { type Client, holdSlot } from './hold'
import { limitAttempts, limitPublicForm } from './limits'
import { AT_PROPERTY, lockDiary, type ShowingAt } from './showing'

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

export interface Booking extends Client {
  propertyId: string
  startsAt: Date
  idempotencyKey?: string | null
  referrer?: string | null
  /** An agent can set this to ignore the hours, travel time and calendar. */
  override?: boolean | null
}

/** The key is scoped to the caller, so guessing it does not reveal the showing's private link. */
function idempotencyHashOf(booking: Booking, by: Requester): string | null {
  const scope = by.kind === 'visitor' ? booking.clientPhone : by.actor.id
  return booking.idempotencyKey ? sha256(`${scope} ${booking.idempotencyKey}`) : null
}

const findEarlier = async (tx: Tx, idempotencyHash: string | null): Promise<ShowingAt | null> =>
  idempotencyHash
    ? tx.showing.findUnique({ where: { idempotencyHash }, include: AT_PROPERTY })
    : null

function originOf(by: Requester): string {
  if (by.kind === 'visitor') return 'Booked on the booking page'
  return by.kind === 'agent' ? `Booked by ${by.actor.name}` : 'Booked through the API'
}

export async function bookShowing(booking: Booking, by: Requester): Promise<ShowingAt> {
  const idempotencyHash = idempotencyHashOf(booking, by)
  const existing = await findEarlier(db, idempotencyHash)
  if (existing) return existing

  const property = await db.property.findUnique({ where: { id: booking.propertyId } })
  if (!property) throw notFound('property')
  const field = by.kind === 'agent' ? 'startsAt' : 'requestedTime'
  if (booking.override) requireFuture(booking.startsAt, field)
  else requireOffered(property, booking.startsAt, field)
  if (by.kind === 'visitor') await limitAttempts(by.address)

  const { id: propertyId, agentId } = property
  const slot = slotAt(+booking.startsAt, property.showingMinutes)
  const span = spanOf(slot)
  const calendar = booking.override
    ? CALENDAR_IGNORED
    : await askCalendar(agentId, span, property.bufferMinutes)

  const attempt = db.$transaction(async (tx) => {
    if (idempotencyHash) await lock(tx, `booking:${idempotencyHash}`)
    const concurrent = await findEarlier(tx, idempotencyHash)
    if (concurrent) return concurrent

    await lockDiary(tx, agentId, [propertyId])
    await requireFree(tx, { propertyId, agentId, span }, calendar, Boolean(booking.override))
    if (by.kind === 'visitor') {
      await limitPublicForm(tx, { address: by.address, phone: booking.clientPhone })
    }
    const showing = await holdSlot(tx, {
      property,
      agentId,
      slot,
      client: booking,
      byAgent: by.kind === 'agent',
      calendarChecked: calendar.readable,
      origin: originOf(by),
      extra: { idempotencyHash, referrer: booking.referrer },
    })
    await noteConsent(tx, booking, by)
    await announce(tx, showing, showing.status === 'confirmed' ? 'confirmed' : 'requested')
    return showing
  })
  return offeringAlternatives(calendar, attempt)
}
