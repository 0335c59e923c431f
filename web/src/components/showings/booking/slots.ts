import { toDayInZone } from 'src/lib/days'
import { describeError } from 'src/lib/errors'
import { getBrowserZone, formatClock, formatDateTime, formatTime } from 'src/lib/format'

export interface Slot {
  startsAt: string
  endsAt: string
}

/** Formats the start in the visitor's zone. Returns null if it reads the same as the property's. */
export function formatVisitorTime(
  startsAt: string,
  zone: string,
  visitorZone = getBrowserZone()
): string | null {
  if (toDayInZone(zone, startsAt) !== toDayInZone(visitorZone, startsAt))
    return formatDateTime(startsAt, visitorZone)
  const sameClock = formatClock(startsAt, zone) === formatClock(startsAt, visitorZone)
  return sameClock ? null : formatTime(startsAt, visitorZone)
}

/** Returns the nearest free times if the chosen one was taken, or null for any other error. */
export function getAlternativeSlots(error: unknown): Slot[] | null {
  const { alternatives, field } = describeError(error) as { alternatives?: Slot[]; field?: string }
  return alternatives ?? (field === 'requestedTime' || field === 'startsAt' ? [] : null)
}
