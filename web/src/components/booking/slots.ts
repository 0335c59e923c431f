import { dayIn } from 'src/lib/days'
import { describeError } from 'src/lib/errors'
import { browserZone, formatClock, formatDateTime, formatTime } from 'src/lib/format'

export interface Slot {
  startsAt: string
  endsAt: string
}

/** The start on the visitor's own clock; null when that reads the same as the property's. */
export function visitorTime(
  startsAt: string,
  zone: string,
  visitorZone = browserZone()
): string | null {
  if (dayIn(zone, startsAt) !== dayIn(visitorZone, startsAt))
    return formatDateTime(startsAt, visitorZone)
  const sameClock = formatClock(startsAt, zone) === formatClock(startsAt, visitorZone)
  return sameClock ? null : formatTime(startsAt, visitorZone)
}

/** The nearest free times if the error says the chosen one is gone; null for any other error. */
export function alternativesIn(error: unknown): Slot[] | null {
  const { alternatives, field } = describeError(error) as { alternatives?: Slot[]; field?: string }
  return alternatives ?? (field === 'requestedTime' || field === 'startsAt' ? [] : null)
}
