import { randomUUID } from 'node:crypto'

import { DateTime } from 'luxon'

import type { Actor } from 'src/lib/actor'
import { sha256 } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { conflict } from 'src/lib/errors'

import { announce } from '../announce'
import { requireFree, requireOffered, slotAt, spanOf, Taken } from '../availability'
import { noteConsent } from '../consent'
import { type Client, holdSlot } from '../hold'
import { tourSubject } from '../links'
import { addressForClient, tellClient } from '../notify'
import { AT_PROPERTY, lockDiary, type ShowingAt } from '../showing'
import { toClient } from '../wording'

import { calendarForTour, TOUR_STEP_MINUTES, tourProperties } from './plan'

export interface TourBooking extends Client {
  stops: { propertyId: string; startsAt: Date }[]
  idempotencyKey?: string | null
}

/** This keeps an itinerary of eight stops well within one message. */
const MAX_ADDRESS = 80

function sendItinerary(tx: Tx, tourId: string, stops: ShowingAt[]): Promise<void> {
  const lines = stops.map((stop, i) => {
    const local = DateTime.fromJSDate(stop.startsAt, { zone: stop.property.timeZone })
    const time = local.toFormat('h:mm a ZZZZ', { locale: 'en-US' })
    const note = stop.status === 'requested' ? ' (not confirmed yet)' : ''
    return `${i + 1}. ${time}: ${addressForClient(stop).slice(0, MAX_ADDRESS)}${note}`
  })
  return tellClient(tx, stops[0], toClient.itinerary, {
    values: { stops: lines.join('\n') },
    subject: tourSubject(tourId),
  })
}

/** Only the tour's first stop stores the idempotency hash. */
async function findEarlier(tx: Tx, idempotencyHash: string | null): Promise<ShowingAt[] | null> {
  const first = idempotencyHash && (await tx.showing.findUnique({ where: { idempotencyHash } }))
  if (!first || !first.tourId) return null
  const where = { tourId: first.tourId }
  return tx.showing.findMany({ where, include: AT_PROPERTY, orderBy: { startsAt: 'asc' } })
}

/** Books all the stops or none of them. */
export async function bookTour(actor: Actor, tour: TourBooking): Promise<ShowingAt[]> {
  const hash = tour.idempotencyKey ? sha256(`tour ${actor.id} ${tour.idempotencyKey}`) : null
  const existing = await findEarlier(db, hash)
  if (existing) return existing

  const requested = tour.stops.toSorted((a, b) => +a.startsAt - +b.startsAt)
  const ids = requested.map(({ propertyId }) => propertyId)
  const properties = await tourProperties(actor, ids)
  const stops = properties.map((property, i) => {
    requireOffered(
      { ...property, stepMinutes: TOUR_STEP_MINUTES },
      requested[i].startsAt,
      `stops[${i}]`
    )
    return { property, slot: slotAt(+requested[i].startsAt, property.showingMinutes) }
  })
  const span = {
    start: +stops[0].slot.startsAt,
    end: Math.max(...stops.map((s) => +s.slot.endsAt)),
  }
  const calendarAt = await calendarForTour(actor.id, span, properties)
  const [agentId, tourId] = [actor.id, randomUUID()]

  return db.$transaction(async (tx) => {
    await lockDiary(tx, agentId, ids)
    const concurrent = await findEarlier(tx, hash)
    if (concurrent) return concurrent

    const showings: ShowingAt[] = []
    for (const { property, slot } of stops) {
      const scope = { propertyId: property.id, agentId, span: spanOf(slot) }
      await requireFree(tx, scope, calendarAt(property)).catch((error) => {
        if (!(error instanceof Taken)) throw error
        throw conflict(`The time at ${property.address} is no longer free, so nothing was booked.`)
      })
      const origin = `Booked by ${actor.name} as part of a tour`
      const extra = { tourId, idempotencyHash: showings.length === 0 ? hash : null }
      const input = { property, agentId, slot, origin, client: tour, extra }
      const showing = await holdSlot(tx, { ...input, byAgent: true, calendarChecked: true })
      const change = showing.status === 'confirmed' ? 'confirmed' : 'requested'
      await announce(tx, showing, change, { quietly: true })
      showings.push(showing)
    }
    await noteConsent(tx, tour, { kind: 'agent', actor })
    await sendItinerary(tx, tourId, showings)
    return showings
  })
}
