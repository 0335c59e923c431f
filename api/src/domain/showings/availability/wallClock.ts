import { DateTime } from 'luxon'

import { MINUTE } from 'src/lib/time'

const MAX_CACHE_SIZE = 100_000

// Results are cached because Intl's offset lookup costs more than the rest of a slot list, and many
// properties have the same hours.
const cache = new Map<string, number>()

/**
 * Returns the instant when clocks in `zone` show `minutes` past midnight on `date` (given as its
 * UTC midnight). A time that a clock change skips moves forward by the gap. A repeated time
 * resolves to its first occurrence.
 */
export function wallClockToInstant(zone: string, date: number, minutes: number): number {
  const wall = date + minutes * MINUTE
  const key = `${wall}${zone}`
  let instant = cache.get(key)
  if (instant === undefined) {
    const local = DateTime.fromMillis(wall, { zone: 'utc' }).setZone(zone, { keepLocalTime: true })
    // By default, Luxon chooses between repeated times by the offset it started from.
    instant = Math.min(...local.getPossibleOffsets().map(Number))
    if (cache.size >= MAX_CACHE_SIZE) cache.clear()
    cache.set(key, instant)
  }
  return instant
}
