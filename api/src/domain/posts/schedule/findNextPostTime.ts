import type { PostingSettings } from '@prisma/client'
import { DateTime } from 'luxon'

import { MINUTE } from 'src/lib/time'

export type PostingSchedule = Pick<
  PostingSettings,
  'days' | 'opensAt' | 'closesAt' | 'spacingMinutes' | 'dailyCap'
> & { timeZone: string }

const atMinuteOfDay = (day: DateTime, minutes: number): number =>
  +day.set({ hour: Math.floor(minutes / 60), minute: minutes % 60 })

/**
 * Returns the first time from `now` that is within posting hours, far enough from every time in
 * `taken`, and on a day that is under the daily cap.
 */
export function findNextPostTime(schedule: PostingSchedule, taken: Date[], now: Date): Date {
  const { days, opensAt, closesAt, dailyCap, timeZone: zone } = schedule
  const spacing = schedule.spacingMinutes * MINUTE
  const usedTimes = taken.map(Number).sort((a, b) => a - b)

  let tomorrow = DateTime.fromJSDate(now, { zone }).startOf('day')
  for (;;) {
    const day = tomorrow
    tomorrow = day.plus({ days: 1 }).startOf('day')
    const [start, end] = [+day, +tomorrow]
    const used = usedTimes.filter((time) => time >= start && time < end).length
    if (!days.includes(day.weekday) || used >= dailyCap) continue

    let candidate = Math.max(+now, atMinuteOfDay(day, opensAt))
    for (const time of usedTimes)
      if (Math.abs(time - candidate) < spacing) candidate = time + spacing
    if (candidate < atMinuteOfDay(day, closesAt)) return new Date(candidate)
  }
}
