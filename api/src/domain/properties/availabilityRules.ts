import { DateTime } from 'luxon'
import { z } from 'zod'

import type { Schema } from 'src/lib/validation'

export type WeeklyRule = { dayOfWeek: number; slots: string[] }
export type DateOverride = { date: string; endDate?: string | null; slots: string[] }

/** Both values are wall-clock minutes since midnight. `closes` may be 1440. */
interface TimeWindow {
  opens: number
  closes: number
}

export const DEFAULT_HOURS: WeeklyRule[] = [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({
  dayOfWeek,
  slots: [dayOfWeek === 7 ? '12:00-17:00' : '09:00-18:00'],
}))

const WINDOW_PATTERN = /^([01]\d|2[0-3]):[0-5]\d-(([01]\d|2[0-3]):[0-5]\d|24:00)$/

const parseMinutes = (text: string, at: number): number =>
  Number(text.slice(at, at + 2)) * 60 + Number(text.slice(at + 3, at + 5))

export const parseTimeWindow = (text: string): TimeWindow => ({
  opens: parseMinutes(text, 0),
  closes: parseMinutes(text, 6),
})

const quote = (text: string): string => `"${text.slice(0, 40)}"`

const windowsSchema = z
  .array(
    z.string().superRefine((text, { addIssue }) => {
      const { opens, closes } = parseTimeWindow(text)
      const problem = !WINDOW_PATTERN.test(text)
        ? 'is not a window such as 09:00-12:30'
        : closes <= opens && 'must end after it starts'
      if (problem) addIssue({ code: 'custom', message: `${quote(text)} ${problem}.` })
    })
  )
  .max(48, 'Use at most 48 windows a day.')

function rejectOverlaps<Entry extends { slots: string[] }>(dayOf: (entry: Entry) => unknown) {
  return (entries: Entry[], { addIssue }: z.RefinementCtx): void => {
    const seen = new Map<unknown, string[]>()
    entries.forEach((entry, index) => {
      const earlier = seen.get(dayOf(entry)) ?? []
      seen.set(dayOf(entry), earlier)
      entry.slots.forEach((text, slot) => {
        const { opens, closes } = parseTimeWindow(text)
        const other = earlier.find(
          (e) => opens < parseTimeWindow(e).closes && parseTimeWindow(e).opens < closes
        )
        const message = other && `${quote(text)} overlaps ${quote(other)}.`
        if (message) addIssue({ code: 'custom', path: [index, 'slots', slot], message })
        earlier.push(text)
      })
    })
  }
}

const DAY_MESSAGE = 'Use 1 for Monday to 6 for Saturday, and 0 or 7 for Sunday.'

export const weeklyRulesSchema: Schema<WeeklyRule[]> = z
  .array(
    z.object({
      dayOfWeek: z.number().int(DAY_MESSAGE).min(0, DAY_MESSAGE).max(7, DAY_MESSAGE),
      slots: windowsSchema,
    })
  )
  .max(50, 'Use at most 50 entries.')
  .superRefine(rejectOverlaps((rule) => rule.dayOfWeek % 7))

const dateSchema = z.string().refine(
  (text) => DateTime.fromFormat(text, 'yyyy-MM-dd').isValid,
  (text) => ({ message: `${quote(text)} is not a date such as 2027-01-31.` })
)

export const dateOverridesSchema: Schema<DateOverride[]> = z
  .array(
    z
      .object({ date: dateSchema, endDate: dateSchema.nullish(), slots: windowsSchema })
      .refine((entry) => (entry.endDate ?? entry.date) >= entry.date, {
        path: ['endDate'],
        message: 'The last day cannot be before the first.',
      })
  )
  .max(400, 'Use at most 400 entries.')
  .superRefine(rejectOverlaps((entry) => entry))
  .superRefine((entries, { addIssue }) =>
    entries.forEach(({ date, endDate }, index) => {
      const other = entries
        .slice(0, index)
        .find((e) => date <= (e.endDate ?? e.date) && e.date <= (endDate ?? date))
      const message = other && `These days overlap the entry for ${other.date}.`
      if (message) addIssue({ code: 'custom', path: [index, 'date'], message })
    })
  )
