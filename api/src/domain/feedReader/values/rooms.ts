import { readDecimal, keepIfInRange } from './numbers'

const MAX_ROOMS = 500
// This matches "2/1", "2|1", "1f;0h", "2 full, 1 half", and "3 (2 1)" for total, full and half.
const FULL_AND_HALF =
  /^(?:\d+ ?\()?(\d+) ?(?:[/|:;]|f(?:ull)?(?: baths?)?[;,/ &]*(?:and )?| (?=\d+\)))\s?(\d+) ?(?:h|half|part|\)|$)/i
const FRACTION = /^(\d+)?(?:[ -]([13])\/([24])|\s?([¼½¾]))/
const FRACTIONS: Record<string, number> = { '¼': 0.25, '½': 0.5, '¾': 0.75 }

export const readCount = (text: string): number | null =>
  keepIfInRange(readDecimal(text), 0, MAX_ROOMS)

export function readBedrooms(text: string): number | null {
  if (/^(studio|bachelor|efficiency)/i.test(text)) return 0
  // Canadian boards count rooms above and below ground as "3 + 1".
  const sum = /^(\d+) ?\+ ?(\d+)$/.exec(text)
  return sum ? Number(sum[1]) + Number(sum[2]) : readCount(text)
}

/** A half bath counts 0.5, however the total is written. */
export function readBathrooms(text: string): number | null {
  const fraction = FRACTION.exec(text)
  if (fraction) {
    const [, whole = '0', above, below, symbol] = fraction
    return Number(whole) + (FRACTIONS[symbol] ?? Number(above) / Number(below))
  }
  const parts = FULL_AND_HALF.exec(text)
  if (parts) return Number(parts[1]) + Number(parts[2]) / 2

  const total = readCount(text)
  if (total === null) return null
  // Many MLSs write full and half baths on either side of the point: 2.1 or 2.01 is two and a half.
  const hundredths = Math.round((total % 1) * 100)
  const halves = hundredths % 10 === 0 ? hundredths / 10 : hundredths
  return halves < 5 ? Math.floor(total) + halves / 2 : total
}

/** Splits "3/2.5", "3 bd | 2 ba", or "3/2,0,1,0" (full, three-quarter, half and quarter baths). */
export function splitRooms(text: string): { bedrooms: number; bathrooms: number | null } | null {
  const [, beds, baths] = /^(\d+)(?: ?b[a-z]*)?(?: ?[/|,·-] ?| )(\d.*)$/i.exec(text) ?? []
  if (!beds) return null
  const [, full, threeQuarter, half] = (/^(\d+),(\d),(\d),\d$/.exec(baths) ?? []).map(Number)
  const bathrooms = full >= 0 ? full + threeQuarter + half / 2 : readBathrooms(baths)
  return { bedrooms: Number(beds), bathrooms }
}

type BathCounts = {
  total: number | null
  full: number | null
  threeQuarter: number | null
  half: number | null
  /** The total's column is called a total, so it counts the half baths too. */
  totalHasHalves: boolean
}

export function countBathrooms({
  total,
  full,
  threeQuarter,
  half,
  totalHasHalves,
}: BathCounts): number | null {
  const halves = (half ?? 0) / 2
  if (full || threeQuarter) {
    const counted = (full ?? 0) + (threeQuarter ?? 0) + halves
    // With no column of half baths, a larger total is the only sign of them.
    if (half !== null || !total || total <= counted) return counted
    return Number.isInteger(total) && totalHasHalves ? (counted + total) / 2 : total
  }
  if (!total) return half ? halves : (full ?? total)
  if (!Number.isInteger(total)) return total
  return totalHasHalves ? Math.max(total - halves, halves) : total + halves
}
