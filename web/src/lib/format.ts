export type Moment = string | number | Date

export const getBrowserZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone

const formatters = new Map<string, Intl.DateTimeFormat>()

/** Caches formatters, because they are slow to create and a list reuses the same few. */
export function getFormatter(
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

function getDateOptions(moment: Moment): Intl.DateTimeFormatOptions {
  const near = Math.abs(new Date(moment).getTime() - Date.now()) < 180 * DAY_MS
  return {
    weekday: 'short',
    month: 'short',
    day: 'numeric',
    year: near ? undefined : 'numeric',
  }
}

/** Returns "2:00 PM". Use it where the time zone is shown nearby. */
export const formatClock = (moment: Moment, zone?: string): string =>
  getFormatter(CLOCK, zone).format(new Date(moment))

/** Returns "2:00 PM CST". */
export const formatTime = (moment: Moment, zone?: string): string =>
  getFormatter(TIME, zone).format(new Date(moment))

/** Returns "2:00 PM – 3:00 PM CST". */
export const formatTimeRange = (start: Moment, end: Moment, zone?: string): string =>
  `${formatClock(start, zone)} – ${formatTime(end, zone)}`

/** Returns "Mon, Mar 9", and adds the year if the date is over half a year away. */
export const formatDate = (moment: Moment, zone?: string): string =>
  getFormatter(getDateOptions(moment), zone).format(new Date(moment))

/** Returns "Monday, March 9". */
export const formatLongDate = (moment: Moment, zone?: string): string =>
  getFormatter({ ...getDateOptions(moment), weekday: 'long', month: 'long' }, zone).format(
    new Date(moment)
  )

/** Returns "Mon, Mar 9, 2:00 PM CST". */
export const formatDateTime = (moment: Moment, zone?: string): string =>
  `${formatDate(moment, zone)}, ${formatTime(moment, zone)}`

/** Returns "Central Time". */
export const formatZone = (zone: string): string =>
  getFormatter({ timeZoneName: 'longGeneric' }, zone)
    .formatToParts()
    .find(({ type }) => type === 'timeZoneName')?.value ?? zone

const RELATIVE_UNITS = [
  ['day', DAY_MS],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const

/** Returns "5 min. ago" or "in 2 hr.", or the date if it is over a week away. */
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

/** Returns "1 text" or "1,200 texts". */
export const formatCount = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`

/** Returns "45 minutes", "1 hour 30 minutes" or "2 days". */
export function formatMinutes(minutes: number): string {
  const parts = {
    day: Math.floor(minutes / 1440),
    hour: Math.floor(minutes / 60) % 24,
    minute: minutes % 60,
  }
  const named = Object.entries(parts).filter(([, count]) => count > 0)
  return named.map(([unit, count]) => formatCount(count, unit)).join(' ') || '0 minutes'
}

/** Returns "$425,000", "$1.50" or "$0.0083". */
export const formatMoney = (dollars: number): string =>
  dollars.toLocaleString('en-US', {
    style: 'currency',
    currency: 'USD',
    minimumFractionDigits: Number.isInteger(dollars) ? 0 : 2,
    maximumFractionDigits: Math.abs(dollars) < 0.1 ? 4 : 2,
  })

/** Returns "(512) 555-0100". A number outside North America stays in E.164. */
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
