import type { FeedOpenHouse } from '../listingRecord'

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const YEAR_FIRST = /(\d{4})[-/.](\d\d?)[-/.](\d\d?)T?|^(\d{4})(\d\d)(\d\d)$/
const YEAR_LAST = /(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)\b/
const NAMED_MONTH =
  /(?:(\d\d?)[ -])?\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?[ -](?:(\d\d?)(?:st|nd|rd|th)?,?[ -])?(\d{4})/i
const CLOCK = /(\d\d?)(?::(\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?(?:([ap])\.?m?\b\.?)?/i
const OFFSET = /(?:\d|\s)(?:(Z|UTC|GMT)|([+-])(0\d|1[0-4]):?([034][05]))$/
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30)
const DAY = 86_400_000
const HOUR = 3_600_000

/** `day` is midnight, as if in UTC; `rest` is the text after the date. */
type ParsedDay = { day: number; rest: string }

function toParsedDay(
  year: number,
  month: number,
  date: number,
  match: RegExpExecArray
): ParsedDay | null {
  const day = Date.UTC(year < 100 ? year + 2000 : year, month - 1, date)
  if (month < 1 || month > 12 || new Date(day).getUTCDate() !== date) return null
  return { day, rest: match.input.slice(match.index + match[0].length) }
}

function readDay(text: string, isDayFirst: boolean): ParsedDay | null {
  let match = YEAR_FIRST.exec(text)
  if (match) {
    const [year, month, date] = match.slice(1).filter(Boolean).map(Number)
    return toParsedDay(year, month, date, match)
  }
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[3])]
    const swap = isDayFirst || first > 12 || match[2] === '.'
    return toParsedDay(Number(match[4]), swap ? second : first, swap ? first : second, match)
  }
  if (!(match = NAMED_MONTH.exec(text))) return null
  const month = MONTHS.indexOf(match[2].toLowerCase()) + 1
  return toParsedDay(Number(match[4]), month, Number(match[3] ?? match[1]), match)
}

/** Returns true if any of these dates can only be day/month/year. */
export const hasDayFirstDate = (values: string[]): boolean =>
  values.some((text) => !YEAR_FIRST.test(text) && Number(YEAR_LAST.exec(text)?.[1]) > 12)

/** Returns milliseconds since midnight. */
function readTimeOfDay(text: string): number | null {
  const [, hours, minutes = '0', seconds = '0', half] = CLOCK.exec(text) ?? []
  if (!hours || Number(hours) > 24 || Number(minutes) > 59) return null
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  return hour * HOUR + Number(minutes) * 60_000 + Number(seconds) * 1000
}

const toIsoWithoutOffset = (time: number): string => new Date(time).toISOString().slice(0, 19)

/** Returns ISO 8601, in UTC if the text has an offset and otherwise without one. */
export function readTimestamp(text: string, isDayFirst = false): string | null {
  if (/^1\d{9}(\d{3})?$/.test(text)) return `${toIsoWithoutOffset(Number(text.padEnd(13, '0')))}Z`
  if (/^[3-6]\d{4}(\.\d+)?$/.test(text)) {
    return toIsoWithoutOffset(SPREADSHEET_EPOCH + Math.round((Number(text) * DAY) / 1000) * 1000)
  }
  const found = readDay(text, isDayFirst)
  if (!found) return null
  const time = found.day + (readTimeOfDay(found.rest) ?? 0)
  const [, utc, sign, hours, minutes] = OFFSET.exec(found.rest) ?? []
  if (!utc && !sign) return toIsoWithoutOffset(time)
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * 60_000) : 0
  return `${toIsoWithoutOffset(time - offset)}Z`
}

// Nobody holds an open house before seven in the morning, so "1-3" is the afternoon.
const assumeDaytime = (clock: number): number => (clock < 7 * HOUR ? clock + 12 * HOUR : clock)

/** Reads a date with two times, two full timestamps, or one text such as "1/3/2027 1-3pm". */
export function readOpenHouse(
  date: string,
  start: string,
  end: string,
  isDayFirst: boolean
): FeedOpenHouse | null {
  const inStart = readDay(start, isDayFirst)
  const found =
    inStart ?? readDay(date, isDayFirst) ?? readDay(readTimestamp(date)?.slice(0, 10) ?? '', false)
  const times = inStart || !start ? (found?.rest ?? '') : start
  const exact = inStart || !start ? start || date : ''
  if (/^1\d{9}/.test(start) || (/:\d\d:\d\d/.test(times) && OFFSET.test(times) && exact)) {
    const startsAt = readTimestamp(exact || start, isDayFirst)
    return startsAt ? { startsAt, endsAt: readTimestamp(end, isDayFirst) } : null
  }

  const [from, until = end] = times.replace(/noon/i, '12pm').split(/(?<=[\dm.] ?)(?:[-–]|to\b)/i)
  const opens = readTimeOfDay(from)
  if (!found || opens === null || (opens === 0 && !until)) return null
  const closes = readTimeOfDay(readDay(until, isDayFirst)?.rest ?? until)
  const startsAt = found.day + assumeDaytime(opens)
  const endsAt = closes === null ? 0 : found.day + assumeDaytime(closes)
  return {
    startsAt: toIsoWithoutOffset(startsAt),
    endsAt: endsAt > startsAt ? toIsoWithoutOffset(endsAt) : null,
  }
}
