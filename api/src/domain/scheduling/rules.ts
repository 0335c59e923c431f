import { DateTime } from 'luxon'
import { z } from 'zod'

import type { Schema } from 'src/lib/validation'

export type WeeklyRule = { dayOfWeek: number; slots: string[] }
export type DateOverride = { date: string; endDate?: string | null; slots: string[] }

/** Both values are wall-clock minutes since midnight. `closes` may be 1440. */
export interface Window {
  opens: number
  closes: number
}

export const DEFAULT_HOURS: WeeklyRule[] = [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({
  dayOfWeek,
  slots: [dayOfWeek === 7 ? '12:00-17:00' : '09:00-18:00'],
}))

const WINDOW = /^([01]\d|2[0-3]):[0-5]\d-(([01]\d|2[0-3]):[0-5]\d|24:00)$/

const minutesAt = (text: string, at: number): number =>
  Number(text.slice(at, at + 2)) * 60 + Number(text.slice(at + 3, at + 5))

export const parseWindow = (text: string): Window => ({
  opens: minutesAt(text, 0),
  closes: minutesAt(text, 6),
})

const quoted = (text: string): string => `"${text.slice(0, 40)}"`

const windows = z
  .array(
    z.string().superRefine((text, { addIssue }) => {
      const { opens, closes } = parseWindow(text)
      const problem = !WINDOW.test(text)
        ? 'is not a window such as 09:00-12:30'
        : closes <= opens && 'must end after it starts'
      if (problem) addIssue({ code: 'custom', message: `${quoted(text)} ${problem}.` })
    })
  )
  .max(48, 'Use at most 48 windows a day.')

function refuseOverlaps<Entry extends { slots: string[] }>(dayOf: (entry: Entry) => unknown) {
  return (entries: Entry[], { addIssue }: z.RefinementCtx): void => {
    const seen = new Map<unknown, string[]>()
    entries.forEach((entry, index) => {
      const earlier = seen.get(dayOf(entry)) ?? []
      seen.set(dayOf(entry), earlier)
      entry.slots.forEach((text, slot) => {
        const { opens, closes } = parseWindow(text)
        const other = earlier.find(
          (e) => opens < parseWindow(e).closes && parseWindow(e).opens < closes
        )
        const message = other && `${quoted(text)} overlaps ${quoted(other)}.`
        if (message) addIssue({ code: 'custom', path: [index, 'slots', slot], message })
        earlier.push(text)
      })
    })
  }
}

const DAY_MESSAGE = 'Use 1 for Monday to 6 for Saturday, and 0 or 7 for Sunday.'

export const weeklyRules: Schema<WeeklyRule[]> = z
  .array(
    z.object({
      dayOfWeek: z.number().int(DAY_MESSAGE).min(0, DAY_MESSAGE).max(7, DAY_MESSAGE),
      slots: windows,
    })
  )
  .max(50, 'Use at most 50 entries.')
  .superRefine(refuseOverlaps((rule) => rule.dayOfWeek % 7))

const date = z.string().refine(
  (text) => DateTime.fromFormat(text, 'yyyy-MM-dd').isValid,
  (text) => ({ message: `${quoted(text)} is not a date such as 2027-01-31.` })
)

export const dateOverrides: Schema<DateOverride[]> = z
  .array(
    z
      .object({ date, endDate: date.nullish(), slots: windows })
      .refine((entry) => (entry.endDate ?? entry.date) >= entry.date, {
        path: ['endDate'],
        message: 'The last day cannot be before the first.',
      })
  )
  .max(400, 'Use at most 400 entries.')
  .superRefine(refuseOverlaps((entry) => entry))
  .superRefine((entries, { addIssue }) =>
    entries.forEach(({ date, endDate }, index) => {
      const other = entries
        .slice(0, index)
        .find((e) => date <= (e.endDate ?? e.date) && e.date <= (endDate ?? date))
      const message = other && `These days overlap the entry for ${other.date}.`
      if (message) addIssue({ code: 'custom', path: [index, 'date'], message })
    })
  )
