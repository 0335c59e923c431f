import fc from 'fast-check'

import { MINUTE } from 'src/lib/time'

import { computeRequiredGap } from '../availability/schedule'
import { estimateTravelTime } from '../availability/travelTime'

import { findShortestTour } from './findShortestTour'

const HALF_HOUR = 30 * MINUTE

const stop = fc.record({
  latitude: fc.option(
    fc.integer({ min: 3000, max: 3025 }).map((n) => n / 100),
    { freq: 8 }
  ),
  longitude: fc.integer({ min: -9775, max: -9750 }).map((n) => n / 100),
  bufferMinutes: fc.constantFrom(0, 0, 15),
  length: fc.constantFrom(20 * MINUTE, HALF_HOUR, 45 * MINUTE),
  starts: fc
    .uniqueArray(fc.nat(18), { minLength: 1, maxLength: 5 })
    .map((steps) => steps.sort((a, b) => a - b).map((step) => step * HALF_HOUR)),
})

const inOrder = (visits) => visits.toSorted((a, b) => a.start - b.start)

const fits = (visits) =>
  visits.every((a, i) =>
    visits
      .slice(i + 1)
      .every((b) => a.start + a.stop.length + computeRequiredGap(a.stop, b.stop) <= b.start)
  )

const cost = (visits) => ({
  driving: visits
    .slice(1)
    .reduce((sum, v, i) => sum + estimateTravelTime(visits[i].stop, v.stop), 0),
  end: visits.at(-1).start + visits.at(-1).stop.length,
})

/** Returns every combination of starts for the stops. */
const everyTimetable = (stops) =>
  stops.reduce(
    (tables, stop) =>
      tables.flatMap((table) => stop.starts.map((start) => [...table, { stop, start }])),
    [[]]
  )

it('finds the tour that brute force finds, or none when there is none', () => {
  const seen = { possible: 0, impossible: 0 }
  const agrees = fc.property(fc.array(stop, { minLength: 2, maxLength: 6 }), (stops) => {
    const [best] = everyTimetable(stops)
      .map(inOrder)
      .filter(fits)
      .map(cost)
      .sort((a, b) => a.driving - b.driving || a.end - b.end)
    const tour = findShortestTour(stops)
    seen[best ? 'possible' : 'impossible']++
    expect(tour && cost(tour)).toEqual(best ?? null)
    if (!tour) return
    expect(new Set(tour.map((visit) => visit.stop))).toEqual(new Set(stops))
    expect(tour.every((visit) => visit.stop.starts.includes(visit.start))).toBe(true)
    expect(fits(tour)).toBe(true)
  })
  fc.assert(agrees, { numRuns: 300 })
  expect(Math.min(seen.possible, seen.impossible)).toBeGreaterThan(20)
})

it('visits eight houses on one road in order', () => {
  const starts = Array.from({ length: 120 }, (_, i) => i * 5 * MINUTE)
  const houses = [3, 7, 0, 5, 1, 6, 2, 4].map((place) => ({
    place,
    latitude: 30 + place * 0.03,
    longitude: -97,
    bufferMinutes: 0,
    length: HALF_HOUR,
    starts: place === 0 ? starts.slice(0, 1) : starts,
  }))
  expect(findShortestTour(houses).map(({ stop }) => stop.place)).toEqual([0, 1, 2, 3, 4, 5, 6, 7])
})

it('starts later to avoid waiting between stops', () => {
  const house = { latitude: null, longitude: null, bufferMinutes: 0, length: HALF_HOUR }
  const tour = findShortestTour([
    { ...house, starts: [0, HALF_HOUR, 5 * HALF_HOUR] },
    { ...house, starts: [6 * HALF_HOUR] },
  ])
  expect(tour.map(({ start }) => start / HALF_HOUR)).toEqual([5, 6])
})
