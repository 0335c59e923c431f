import { randomUUID } from 'node:crypto'

import { DateTime } from 'luxon'

import type { Actor } from 'src/lib/actor'
import { sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'

import {
  requireFreeSlot,
  requireOfferedStart,
  toSlot,
  slotToSpan,
  SlotTakenError,
} from '../availability/availability'
import { recordFormConsent } from '../booking/formConsent'
import { type ClientInput, insertShowing } from '../booking/insertShowing'
import { queueShowingEffects } from '../changes/queueShowingEffects'
import { toTourSubject } from '../links'
import { formatAddressForClient, notifyClient } from '../notices/notify'
import { clientTemplates } from '../notices/templates'
import { INCLUDE_PROPERTY, lockSchedule, type ShowingWithProperty } from '../showing'

import { checkCalendarForTour, TOUR_STEP_MINUTES, loadTourProperties } from './planTour'

interface TourInput extends ClientInput {
  stops: { propertyId: string; startsAt: Date }[]
  idempotencyKey?: string | null
}

/** This keeps an itinerary of eight stops well within one message. */
const MAX_ADDRESS_LENGTH = 80

function sendItinerary(tx: Tx, tourId: string, stops: ShowingWithProperty[]): Promise<void> {
  const lines = stops.map((stop, i) => {
    const local = DateTime.fromJSDate(stop.startsAt, { zone: stop.property.timeZone })
    const time = local.toFormat('h:mm a ZZZZ', { locale: 'en-US' })
    const note = stop.status === 'requested' ? ' (not confirmed yet)' : ''
    return `${i + 1}. ${time}: ${formatAddressForClient(stop).slice(0, MAX_ADDRESS_LENGTH)}${note}`
  })
  return notifyClient(tx, stops[0], clientTemplates.itinerary, {
    values: { stops: lines.join('\n') },
    subject: toTourSubject(tourId),
  })
}

/** Only the tour's first stop stores the idempotency hash. */
async function findByIdempotencyHash(
  tx: Tx,
  idempotencyHash: string | null
): Promise<ShowingWithProperty[] | null> {
  const first = idempotencyHash && (await tx.showing.findUnique({ where: { idempotencyHash } }))
  if (!first || !first.tourId) return null
  const where = { tourId: first.tourId }
  return tx.showing.findMany({ where, include: INCLUDE_PROPERTY, orderBy: { startsAt: 'asc' } })
}

/** Books all the stops or none of them. */
export async function bookTour(actor: Actor, tour: TourInput): Promise<ShowingWithProperty[]> {
  const hash = tour.idempotencyKey ? sha256(`tour ${actor.id} ${tour.idempotencyKey}`) : null
  const existing = await findByIdempotencyHash(db, hash)
  if (existing) return existing

  const requested = tour.stops.toSorted((a, b) => +a.startsAt - +b.startsAt)
  const ids = requested.map(({ propertyId }) => propertyId)
  const properties = await loadTourProperties(actor, ids)
  const stops = properties.map((property, i) => {
    requireOfferedStart(
      { ...property, stepMinutes: TOUR_STEP_MINUTES },
      requested[i].startsAt,
      `stops[${i}]`
    )
    return { property, slot: toSlot(+requested[i].startsAt, property.showingMinutes) }
  })
  const span = {
    start: +stops[0].slot.startsAt,
    end: Math.max(...stops.map((s) => +s.slot.endsAt)),
  }
  const calendarAt = await checkCalendarForTour(actor.id, span, properties)
  const [agentId, tourId] = [actor.id, randomUUID()]

  return db.$transaction(async (tx) => {
    await lockSchedule(tx, agentId, ids)
    const concurrent = await findByIdempotencyHash(tx, hash)
    if (concurrent) return concurrent

    const showings: ShowingWithProperty[] = []
    for (const { property, slot } of stops) {
      const scope = { propertyId: property.id, agentId, span: slotToSpan(slot) }
      await requireFreeSlot(tx, scope, calendarAt(property)).catch((error) => {
        if (!(error instanceof SlotTakenError)) throw error
        throw conflict(`The time at ${property.address} is no longer free, so nothing was booked.`)
      })
      const origin = `Booked by ${actor.name} as part of a tour`
      const extra = { tourId, idempotencyHash: showings.length === 0 ? hash : null }
      const input = { property, agentId, slot, origin, client: tour, extra }
      const showing = await insertShowing(tx, { ...input, byAgent: true, calendarChecked: true })
      const change = showing.status === 'confirmed' ? 'confirmed' : 'requested'
      await queueShowingEffects(tx, showing, change, { quietly: true })
      showings.push(showing)
    }
    await recordFormConsent(tx, tour, { kind: 'agent', actor })
    await sendItinerary(tx, tourId, showings)
    return showings
  })
}
