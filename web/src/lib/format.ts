export type Moment = string | number | Date

export const browserZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone

const formatters = new Map<string, Intl.DateTimeFormat>()

/** Formatters are slow to make and a list needs the same few many times. */
export function formatter(
  options: Intl.DateTimeFormatOptions,
  timeZone?: string
): Intl.DateTimeFormat {
  const key = JSON.stringify([options, timeZone])
  const found = formatters.get(key) ?? new Intl.DateTimeFormat('en-US', { ...options, timeZone })
  formatters.set(key, found)
  return found
}

const DAY_MS = 86_400_000
const CLOCK = { hour: 'numeric', minute: '2-digit' } as const
const TIME = { ...CLOCK, timeZoneName: 'short' } as const

function dateParts(moment: Moment): Intl.DateTimeFormatOptions {
  const near = Math.abs(new Date(moment).getTime() - Date.now()) < 180 * DAY_MS
  return {
    weekday: 'short',
    month: 'short',
    day: 'numeric',
    year: near ? undefined : 'numeric',
  }
}

/** "2:00 PM", for use where the zone is stated nearby. */
export const formatClock = (moment: Moment, zone?: string): string =>
  formatter(CLOCK, zone).format(new Date(moment))

/** "2:00 PM CST" */
export const formatTime = (moment: Moment, zone?: string): string =>
  formatter(TIME, zone).format(new Date(moment))

/** "2:00 PM – 3:00 PM CST" */
export const formatTimeRange = (start: Moment, end: Moment, zone?: string): string =>
  `${formatClock(start, zone)} – ${formatTime(end, zone)}`

/** "Mon, Mar 9", with the year when it is over half a year away. */
export const formatDate = (moment: Moment, zone?: string): string =>
  formatter(dateParts(moment), zone).format(new Date(moment))

/** "Monday, March 9" */
export const formatLongDate = (moment: Moment, zone?: string): string =>
  formatter({ ...dateParts(moment), weekday: 'long', month: 'long' }, zone).format(new Date(moment))

/** "Mon, Mar 9, 2:00 PM CST" */
export const formatDateTime = (moment: Moment, zone?: string): string =>
  `${formatDate(moment, zone)}, ${formatTime(moment, zone)}`

/** "Central Time" */
export const formatZone = (zone: string): string =>
  formatter({ timeZoneName: 'longGeneric' }, zone)
    .formatToParts()
    .find(({ type }) => type === 'timeZoneName')?.value ?? zone

const RELATIVE_UNITS = [
  ['day', DAY_MS],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const

/** "5 min. ago" or "in 2 hr."; the date when it is over a week away. */
export function formatRelative(moment: Moment): string {
  const ahead = new Date(moment).getTime() - Date.now()
  if (Math.abs(ahead) > 7 * DAY_MS) return formatDate(moment)
  const unit = RELATIVE_UNITS.find(([, size]) => Math.abs(ahead) >= size)
  if (!unit) return ahead > 5000 ? 'in a moment' : 'just now'
  return new Intl.RelativeTimeFormat('en-US', { style: 'short' }).format(
    Math.round(ahead / unit[1]),
    unit[0]
  )
}

export const formatNumber = (value: number): string => value.toLocaleString('en-US')

/** "1 text", "1,200 texts" */
export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`

/** "45 minutes", "1 hour 30 minutes", "2 days" */
export function formatMinutes(minutes: number): string {
  const parts = {
    day: Math.floor(minutes / 1440),
    hour: Math.floor(minutes / 60) % 24,
    minute: minutes % 60,
  }
  const named = Object.entries(parts).filter(([, count]) => count > 0)
  return named.map(([unit, count]) => plural(count, unit)).join(' ') || '0 minutes'
}

/** "$425,000", "$1.50", "$0.0083" */
export const formatMoney = (dollars: number): string =>
  dollars.toLocaleString('en-US', {
    style: 'currency',
    currency: 'USD',
    minimumFractionDigits: Number.isInteger(dollars) ? 0 : 2,
    maximumFractionDigits: Math.abs(dollars) < 0.1 ? 4 : 2,
  })

/** "(512) 555-0100"; a number outside North America stays in E.164. */
export const formatPhone = (e164: string): string =>
  e164.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, '($1) $2-$3')

/** "no_show" becomes "No show". */
export const humanize = (name: string): string =>
  name.charAt(0).toUpperCase() + name.slice(1).toLowerCase().replaceAll('_', ' ')

/** "12 Elm St, Austin, TX" has the street "12 Elm St" and the place "Austin, TX". */
export function splitAddress(address: string): { street: string; place: string } {
  const [street, ...rest] = address.split(',')
  return { street, place: rest.join(',').trim() }
}
