import { DateTime } from 'luxon'

import { DAY, type Span } from 'src/lib/time'

const MAX_TEXT_LENGTH = 1000

/** Truncates text and removes what PostgreSQL cannot store: NUL and unpaired surrogates. */
export const cleanEventText = (text: string | null | undefined): string | null =>
  text
    ?.slice(0, MAX_TEXT_LENGTH)
    .replace(/[\p{Cc}\p{Cs}]+/gu, ' ')
    .trim() || null

/** Returns NaN if the text is missing or invalid. An offset in the text overrides the zone. */
export function parseEventTime(text: string | null | undefined, zone: string): number {
  if (!text) return NaN
  // Most times carry an offset, and need no zone arithmetic, which is slow.
  return /T.*(Z|[+-]\d\d:\d\d)$/.test(text)
    ? Date.parse(text)
    : DateTime.fromISO(text, { zone }).toMillis()
}

const MAX_TIMESTAMP = Date.UTC(9999, 0, 1)
const clampTimestamp = (moment: number): number => Math.min(Math.max(moment, 0), MAX_TIMESTAMP)

/** Returns null without a start. With no valid end, an event lasts its day or takes no time. */
export function toEventSpan(start: number, end: number, allDay: boolean): Span | null {
  if (Number.isNaN(start)) return null
  const fallback = allDay ? start + DAY : start
  return { start: clampTimestamp(start), end: clampTimestamp(end > start ? end : fallback) }
}

export const toIsoString = (moment: number): string => new Date(moment).toISOString()
