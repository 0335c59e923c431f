/** `dayOfWeek` is 1 for Monday and 0 or 7 for Sunday; a slot is a window such as "09:00-17:00". */
export type WeeklyRule = { dayOfWeek: number; slots: string[] }

export const DAY_MINUTES = 24 * 60
export const WEEKDAYS = [
  'Monday',
  'Tuesday',
  'Wednesday',
  'Thursday',
  'Friday',
  'Saturday',
  'Sunday',
]

export function windowEdges(window: string): [start: number, end: number] {
  const [startHour, startMinute, endHour, endMinute] = window.split(/[-:]/).map(Number)
  return [startHour * 60 + startMinute, endHour * 60 + endMinute]
}

const twoDigits = (value: number): string => String(value).padStart(2, '0')

export const windowOf = (start: number, end: number): string =>
  [start, end]
    .map((edge) => `${twoDigits(Math.floor(edge / 60))}:${twoDigits(edge % 60)}`)
    .join('-')

export function clockLabel(minutes: number): string {
  if (minutes === DAY_MINUTES) return 'Midnight'
  const hour = Math.floor(minutes / 60)
  return `${hour % 12 || 12}:${twoDigits(minutes % 60)} ${hour < 12 ? 'AM' : 'PM'}`
}

export const windowsOn = (rules: readonly WeeklyRule[], day: number): string[] =>
  rules.filter(({ dayOfWeek }) => dayOfWeek % 7 === day % 7).flatMap(({ slots }) => slots)

/** The rules with `slots` on each of `days`, as one entry per open day from Monday on. */
export const withWindows = (
  rules: readonly WeeklyRule[],
  days: number[],
  slots: string[]
): WeeklyRule[] =>
  WEEKDAYS.map((_, index) => index + 1)
    .map((day) => ({ dayOfWeek: day, slots: days.includes(day) ? slots : windowsOn(rules, day) }))
    .filter((rule) => rule.slots.length > 0)

/** A window to add after the others; null when they run to midnight. */
export function nextWindow(windows: string[]): string | null {
  if (windows.length === 0) return '09:00-17:00'
  const lastEnd = Math.max(...windows.map((window) => windowEdges(window)[1]))
  if (lastEnd === DAY_MINUTES) return null
  const start = lastEnd + 120 <= DAY_MINUTES ? lastEnd + 60 : lastEnd
  return windowOf(start, Math.min(start + 60, DAY_MINUTES))
}

export function windowsOverlap(windows: string[]): boolean {
  const edges = windows.map(windowEdges).sort(([a], [b]) => a - b)
  return edges.some(([start], index) => index > 0 && start < edges[index - 1][1])
}
