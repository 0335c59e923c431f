import type { Coordinates } from 'src/domain/properties'
import { defineSettings, wholeNumber } from 'src/lib/settings'
import { HOUR, MINUTE } from 'src/lib/time'

const settings = defineSettings({ TRAVEL_MPH: wholeNumber(0, 200).default(25) })

const EARTH_RADIUS_MILES = 3958.8

/** Longer trips are assumed to be flights. The cap also limits the search for nearby showings. */
export const MAX_TRAVEL_TIME = 8 * HOUR

const toRadians = (degrees: number): number => (degrees * Math.PI) / 180

/**
 * Returns the milliseconds to drive the straight line at TRAVEL_MPH, rounded up to a minute.
 * Returns 0 if a location is unknown or the speed is 0.
 */
export function estimateTravelTime(a: Coordinates, b: Coordinates): number {
  if (a.latitude === null || a.longitude === null) return 0
  if (b.latitude === null || b.longitude === null) return 0
  const speed = settings().TRAVEL_MPH
  if (speed === 0) return 0
  const haversine =
    Math.sin(toRadians(b.latitude - a.latitude) / 2) ** 2 +
    Math.cos(toRadians(a.latitude)) *
      Math.cos(toRadians(b.latitude)) *
      Math.sin(toRadians(b.longitude - a.longitude) / 2) ** 2
  const miles = 2 * EARTH_RADIUS_MILES * Math.asin(Math.min(1, Math.sqrt(haversine)))
  return Math.min(Math.ceil((miles / speed) * 60) * MINUTE, MAX_TRAVEL_TIME)
}
