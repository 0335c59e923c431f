import { getFormatter, type Moment } from './format'

/** Days are "YYYY-MM-DD" and months are "YYYY-MM", so they sort as text and have no time zone. */
export function toDayInZone(zone: string, moment: Moment = Date.now()): string {
  const numeric = getFormatter({ year: 'numeric', month: '2-digit', day: '2-digit' }, zone)
  const [month, day, year] = numeric.format(new Date(moment)).split('/')
  return `${year}-${month}-${day}`
}

export const toMonth = (day: string): string => day.slice(0, 7)

export function addDays(day: string, count: number): string {
  const date = new Date(day)
  date.setUTCDate(date.getUTCDate() + count)
  return date.toISOString().slice(0, 10)
}

export function addMonths(month: string, count: number): string {
  const date = new Date(`${month}-01`)
  date.setUTCMonth(date.getUTCMonth() + count)
  return toMonth(date.toISOString())
}

export const listDaysInMonth = (month: string): string[] =>
  Array.from({ length: 31 }, (_, index) => addDays(`${month}-01`, index)).filter(
    (day) => toMonth(day) === month
  )

export const formatDay = (day: string, options: Intl.DateTimeFormatOptions): string =>
  getFormatter(options, 'UTC').format(new Date(day))
