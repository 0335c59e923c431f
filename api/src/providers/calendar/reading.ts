import { DateTime } from 'luxon'

import { DAY, type Span } from 'src/lib/time'

const MAX_TEXT = 1000

/** Truncates text and removes what PostgreSQL cannot store: NUL and unpaired surrogates. */
export const cleanText = (text: string | null | undefined): string | null =>
  text
    ?.slice(0, MAX_TEXT)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ')
    .trim() || null

/** Returns NaN if the text is missing or invalid. An offset in the text overrides the zone. */
export function readMoment(text: string | null | undefined, zone: string): number {
  if (!text) return NaN
  // Most times carry an offset, and need no zone arithmetic, which is slow.
  return /T.*(Z|[+-]\d\d:\d\d)$/.test(text)
    ? Date.parse(text)
    : DateTime.fromISO(text, { zone }).toMillis()
}

const LAST_MOMENT = Date.UTC(9999, 0, 1)
const storable = (moment: number): number => Math.min(Math.max(moment, 0), LAST_MOMENT)

/** Returns null without a start. With no valid end, an event lasts its day or takes no time. */
export function spanOf(start: number, end: number, allDay: boolean): Span | null {
  if (Number.isNaN(start)) return null
  const fallback = allDay ? start + DAY : start
  return { start: storable(start), end: storable(end > start ? end : fallback) }
}

export const isoOf = (moment: number): string => new Date(moment).toISOString()
