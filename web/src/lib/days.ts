import { formatter, type Moment } from './format'

/** Days are "YYYY-MM-DD" and months "YYYY-MM": they sort as text and belong to no zone. */
export function dayIn(zone: string, moment: Moment = Date.now()): string {
  const numeric = formatter({ year: 'numeric', month: '2-digit', day: '2-digit' }, zone)
  const [month, day, year] = numeric.format(new Date(moment)).split('/')
  return `${year}-${month}-${day}`
}

export const monthOf = (day: string): string => day.slice(0, 7)

export function addDays(day: string, count: number): string {
  const date = new Date(day)
  date.setUTCDate(date.getUTCDate() + count)
  return date.toISOString().slice(0, 10)
}

export function addMonths(month: string, count: number): string {
  const date = new Date(`${month}-01`)
  date.setUTCMonth(date.getUTCMonth() + count)
  return monthOf(date.toISOString())
}

export const daysOf = (month: string): string[] =>
  Array.from({ length: 31 }, (_, index) => addDays(`${month}-01`, index)).filter(
    (day) => monthOf(day) === month
  )

export const formatDay = (day: string, options: Intl.DateTimeFormatOptions): string =>
  formatter(options, 'UTC').format(new Date(day))
