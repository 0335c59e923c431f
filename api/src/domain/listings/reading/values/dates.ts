import type { OpenHouse } from '../record'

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
type Day = { day: number; rest: string }

function dayOf(year: number, month: number, date: number, match: RegExpExecArray): Day | null {
  const day = Date.UTC(year < 100 ? year + 2000 : year, month - 1, date)
  if (month < 1 || month > 12 || new Date(day).getUTCDate() !== date) return null
  return { day, rest: match.input.slice(match.index + match[0].length) }
}

function readDay(text: string, isDayFirst: boolean): Day | null {
  let match = YEAR_FIRST.exec(text)
  if (match) {
    const [year, month, date] = match.slice(1).filter(Boolean).map(Number)
    return dayOf(year, month, date, match)
  }
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second] = [Number(match[1]), Number(match[3])]
    const swap = isDayFirst || first > 12 || match[2] === '.'
    return dayOf(Number(match[4]), swap ? second : first, swap ? first : second, match)
  }
  if (!(match = NAMED_MONTH.exec(text))) return null
  const month = MONTHS.indexOf(match[2].toLowerCase()) + 1
  return dayOf(Number(match[4]), month, Number(match[3] ?? match[1]), match)
}

/** Returns true if any of these dates can only be day/month/year. */
export const writesDayFirst = (values: string[]): boolean =>
  values.some((text) => !YEAR_FIRST.test(text) && Number(YEAR_LAST.exec(text)?.[1]) > 12)

/** Returns milliseconds since midnight. */
function readClock(text: string): number | null {
  const [, hours, minutes = '0', seconds = '0', half] = CLOCK.exec(text) ?? []
  if (!hours || Number(hours) > 24 || Number(minutes) > 59) return null
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours)
  return hour * HOUR + Number(minutes) * 60_000 + Number(seconds) * 1000
}

const wallClock = (time: number): string => new Date(time).toISOString().slice(0, 19)

/** Returns ISO 8601, in UTC if the text has an offset and otherwise without one. */
export function readMoment(text: string, isDayFirst = false): string | null {
  if (/^1\d{9}(\d{3})?$/.test(text)) return `${wallClock(Number(text.padEnd(13, '0')))}Z`
  if (/^[3-6]\d{4}(\.\d+)?$/.test(text)) {
    return wallClock(SPREADSHEET_EPOCH + Math.round((Number(text) * DAY) / 1000) * 1000)
  }
  const found = readDay(text, isDayFirst)
  if (!found) return null
  const time = found.day + (readClock(found.rest) ?? 0)
  const [, utc, sign, hours, minutes] = OFFSET.exec(found.rest) ?? []
  if (!utc && !sign) return wallClock(time)
  const offset = sign ? Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * 60_000) : 0
  return `${wallClock(time - offset)}Z`
}

// Nobody holds an open house before seven in the morning, so "1-3" is the afternoon.
const inDaytime = (clock: number): number => (clock < 7 * HOUR ? clock + 12 * HOUR : clock)

/** Reads a date with two times, two full timestamps, or one text such as "1/3/2027 1-3pm". */
export function readOpenHouse(
  date: string,
  start: string,
  end: string,
  isDayFirst: boolean
): OpenHouse | null {
  const inStart = readDay(start, isDayFirst)
  const found =
    inStart ?? readDay(date, isDayFirst) ?? readDay(readMoment(date)?.slice(0, 10) ?? '', false)
  const times = inStart || !start ? (found?.rest ?? '') : start
  const exact = inStart || !start ? start || date : ''
  if (/^1\d{9}/.test(start) || (/:\d\d:\d\d/.test(times) && OFFSET.test(times) && exact)) {
    const startsAt = readMoment(exact || start, isDayFirst)
    return startsAt ? { startsAt, endsAt: readMoment(end, isDayFirst) } : null
  }

  const [from, until = end] = times.replace(/noon/i, '12pm').split(/(?<=[\dm.] ?)(?:[-–]|to\b)/i)
  const opens = readClock(from)
  if (!found || opens === null || (opens === 0 && !until)) return null
  const closes = readClock(readDay(until, isDayFirst)?.rest ?? until)
  const startsAt = found.day + inDaytime(opens)
  const endsAt = closes === null ? 0 : found.day + inDaytime(closes)
  return { startsAt: wallClock(startsAt), endsAt: endsAt > startsAt ? wallClock(endsAt) : null }
}
