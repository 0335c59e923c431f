import type { Property } from '@prisma/client'

import { requireOwnProperty } from 'src/domain/properties'
import type { Actor } from 'src/lib/actor'
import { conflict, invalid } from 'src/lib/errors'
import { DAY, MINUTE, type Span } from 'src/lib/time'

import {
  type CalendarCheck,
  calendarUnreadableError,
  checkLiveCalendar,
  type Slot,
  toSlot,
} from '../availability/availability'
import { listSpansBlockedByShowings, loadSchedule, widenSpan } from '../availability/schedule'
import { listFreeStarts } from '../availability/slots'
import { estimateTravelTime } from '../availability/travelTime'

import { findShortestTour } from './findShortestTour'

const MAX_STOPS = 8

/** A tour follows each property's hours but ignores its step, which would only add waiting. */
export const TOUR_STEP_MINUTES = 5

interface PlannedStop extends Slot {
  property: Property
  /** This is the drive from the previous stop. */
  travelMinutes: number
}

export async function loadTourProperties(actor: Actor, ids: string[]): Promise<Property[]> {
  if (ids.length < 2 || ids.length > MAX_STOPS || new Set(ids).size < ids.length) {
    throw invalid('propertyIds', `Pick 2 to ${MAX_STOPS} different properties.`)
  }
  return Promise.all(ids.map((id) => requireOwnProperty(actor, id)))
}

/** Reads the calendar once, and returns a function that adds a property's buffer to the result. */
export async function checkCalendarForTour(
  agentId: string,
  span: Span,
  properties: Property[]
): Promise<(property: Property) => CalendarCheck> {
  const widest = Math.max(...properties.map(({ bufferMinutes }) => bufferMinutes))
  const { readable, blocked } = await checkLiveCalendar(
    agentId,
    widenSpan(span, widest * MINUTE),
    0
  )
  if (!readable) throw calendarUnreadableError()
  return ({ bufferMinutes }) => ({
    readable,
    blocked: blocked.map((busy) => widenSpan(busy, bufferMinutes * MINUTE)),
  })
}

/** The caller leads the tour, whoever the properties are assigned to. */
export async function planTour(actor: Actor, ids: string[], span: Span): Promise<PlannedStop[]> {
  if (span.end <= span.start) throw invalid('to', 'The tour must end after it starts.')
  if (span.end - span.start > DAY) throw invalid('to', 'A tour must fit into 24 hours.')
  const properties = await loadTourProperties(actor, ids)
  const calendarAt = await checkCalendarForTour(actor.id, span, properties)

  const candidates = []
  for (const property of properties) {
    const schedule = await loadSchedule({ propertyId: property.id, agentId: actor.id, span })
    const blocked = [...listSpansBlockedByShowings(schedule), ...calendarAt(property).blocked]
    const length = property.showingMinutes * MINUTE
    const starts = listFreeStarts(
      { ...schedule, stepMinutes: TOUR_STEP_MINUTES },
      blocked,
      span,
      Date.now()
    ).filter((start) => start + length <= span.end)
    if (!property.bookingOpen) throw conflict(`${property.address} is not taking bookings.`)
    if (starts.length === 0) throw conflict(`${property.address} has no free time in that range.`)
    candidates.push({ ...property, length, starts })
  }

  const visits = findShortestTour(candidates)
  if (!visits)
    throw conflict('These properties do not fit in that time. Allow more time, or leave one out.')
  return visits.map(({ stop, start }, i) => ({
    ...toSlot(start, stop.showingMinutes),
    property: stop,
    travelMinutes: i === 0 ? 0 : estimateTravelTime(visits[i - 1].stop, stop) / MINUTE,
  }))
}
