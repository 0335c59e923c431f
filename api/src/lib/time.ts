import { DateTime } from 'luxon'

export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

/** Holds a time range in epoch milliseconds. The end is exclusive. */
export interface Span {
  start: number
  end: number
}

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end

export const fromNow = (milliseconds: number): Date => new Date(Date.now() + milliseconds)

/** Returns "Mon, Jan 4 at 2:00 PM CST". Locale formats would add a U+202F, which is not GSM-7. */
export const formatDateTime = (moment: Date, zone: string): string =>
  DateTime.fromJSDate(moment, { zone }).toFormat("ccc, LLL d 'at' h:mm a ZZZZ", { locale: 'en-US' })
