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

export function parseWindow(window: string): [start: number, end: number] {
  const [startHour, startMinute, endHour, endMinute] = window.split(/[-:]/).map(Number)
  return [startHour * 60 + startMinute, endHour * 60 + endMinute]
}

const padTwoDigits = (value: number): string => String(value).padStart(2, '0')

export const formatWindow = (start: number, end: number): string =>
  [start, end]
    .map((minutes) => `${padTwoDigits(Math.floor(minutes / 60))}:${padTwoDigits(minutes % 60)}`)
    .join('-')

export function formatMinuteOfDay(minutes: number): string {
  if (minutes === DAY_MINUTES) return 'Midnight'
  const hour = Math.floor(minutes / 60)
  return `${hour % 12 || 12}:${padTwoDigits(minutes % 60)} ${hour < 12 ? 'AM' : 'PM'}`
}

export const getDayWindows = (rules: readonly WeeklyRule[], day: number): string[] =>
  rules.filter(({ dayOfWeek }) => dayOfWeek % 7 === day % 7).flatMap(({ slots }) => slots)

/** Sets `slots` on each of `days`, and returns one rule per open day, starting with Monday. */
export const setDayWindows = (
  rules: readonly WeeklyRule[],
  days: number[],
  slots: string[]
): WeeklyRule[] =>
  WEEKDAYS.map((_, index) => index + 1)
    .map((day) => ({
      dayOfWeek: day,
      slots: days.includes(day) ? slots : getDayWindows(rules, day),
    }))
    .filter((rule) => rule.slots.length > 0)

/** Suggests a window to add after the others. Returns null if they run until midnight. */
export function suggestNextWindow(windows: string[]): string | null {
  if (windows.length === 0) return '09:00-17:00'
  const lastEnd = Math.max(...windows.map((window) => parseWindow(window)[1]))
  if (lastEnd === DAY_MINUTES) return null
  const start = lastEnd + 120 <= DAY_MINUTES ? lastEnd + 60 : lastEnd
  return formatWindow(start, Math.min(start + 60, DAY_MINUTES))
}

export function hasOverlap(windows: string[]): boolean {
  const sorted = windows.map(parseWindow).sort(([a], [b]) => a - b)
  return sorted.some(([start], index) => index > 0 && start < sorted[index - 1][1])
}
