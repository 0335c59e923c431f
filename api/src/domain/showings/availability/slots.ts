import { type DateOverride, parseTimeWindow, type WeeklyRule } from 'src/domain/properties'
import { DAY, HOUR, MINUTE, type Span } from 'src/lib/time'

import { wallClockToInstant } from './wallClock'

export interface BookingHours {
  timeZone: string
  availabilityRules: WeeklyRule[]
  dateOverrides: DateOverride[]
  showingMinutes: number
  stepMinutes: number
  noticeMinutes: number
  horizonDays: number
}

// Zones range from 12 hours behind UTC to 14 ahead. The extra hour allows for a clock change.
const MAX_ZONE_OFFSET = 15 * HOUR

function listWindowsOn(hours: BookingHours, date: number): string[] {
  const day = new Date(date)
  if (hours.dateOverrides.length > 0) {
    const iso = day.toISOString().slice(0, 10)
    const override = hours.dateOverrides.find((o) => o.date <= iso && iso <= (o.endDate ?? o.date))
    if (override) return override.slots
  }
  const weekday = day.getUTCDay()
  const windows = []
  for (const rule of hours.availabilityRules) {
    if (rule.dayOfWeek % 7 === weekday) windows.push(...rule.slots)
  }
  return windows
}

/** Returns the period in which a showing may start, given the notice and the horizon. */
export const computeBookableSpan = (hours: BookingHours, now: number): Span => ({
  start: now + hours.noticeMinutes * MINUTE,
  end: now + hours.horizonDays * DAY,
})

/** Returns every start that the rules offer within `range`, in order, whether free or not. */
export function listOfferedStarts(hours: BookingHours, range: Span, now: number): number[] {
  const bookable = computeBookableSpan(hours, now)
  const from = Math.max(range.start, bookable.start)
  const to = Math.min(range.end, bookable.end)
  const length = hours.showingMinutes * MINUTE
  const step = hours.stepMinutes * MINUTE

  const starts: number[] = []
  const firstDate = Math.floor((from - MAX_ZONE_OFFSET) / DAY) * DAY
  for (let date = firstDate; date < to + MAX_ZONE_OFFSET; date += DAY) {
    for (const { opens, closes } of listWindowsOn(hours, date).map(parseTimeWindow)) {
      const last = wallClockToInstant(hours.timeZone, date, closes) - length
      for (
        let start = wallClockToInstant(hours.timeZone, date, opens);
        start <= last;
        start += step
      ) {
        if (start >= from && start < to) starts.push(start)
      }
    }
  }
  // Windows come in any order, and a clock change can push one onto the next.
  return starts.sort((a, b) => a - b).filter((start, i) => start !== starts[i - 1])
}

/** Returns the offered starts at which a showing would overlap nothing in `blocked`. */
export function listFreeStarts(
  hours: BookingHours,
  blocked: Span[],
  range: Span,
  now: number
): number[] {
  const length = hours.showingMinutes * MINUTE
  const byStart = blocked.toSorted((a, b) => a.start - b.start)
  let next = 0
  let blockedUntil = -Infinity
  return listOfferedStarts(hours, range, now).filter((start) => {
    for (; next < byStart.length && byStart[next].start < start + length; next++) {
      blockedUntil = Math.max(blockedUntil, byStart[next].end)
    }
    return blockedUntil <= start
  })
}
