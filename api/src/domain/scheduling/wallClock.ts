import { DateTime } from 'luxon'

import { MINUTE } from 'src/lib/time'

const MAX_REMEMBERED = 100_000

// Asking Intl for an offset costs more than all the rest of a slot list, and properties share hours.
const remembered = new Map<string, number>()

/**
 * The instant at which clocks in `zone` show `minutes` past midnight on `date` (given as its UTC
 * midnight). A time that a clock change skips moves forward by the gap; a repeated one takes the first.
 */
export function instantOf(zone: string, date: number, minutes: number): number {
  const wall = date + minutes * MINUTE
  const key = `${wall}${zone}`
  let instant = remembered.get(key)
  if (instant === undefined) {
    const local = DateTime.fromMillis(wall, { zone: 'utc' }).setZone(zone, { keepLocalTime: true })
    // Left to itself, Luxon picks between repeated times by the offset it started from.
    instant = Math.min(...local.getPossibleOffsets().map(Number))
    if (remembered.size >= MAX_REMEMBERED) remembered.clear()
    remembered.set(key, instant)
  }
  return instant
}
