import { DateTime } from 'luxon'

import { CalendarApiError } from './state'

/** Google expands a series to at most this many occurrences. */
const MAX_OCCURRENCES = 730
const MAX_YEARS = 10
const UNITS = { DAILY: 'days', WEEKLY: 'weeks', MONTHLY: 'months', YEARLY: 'years' } as const
const WEEKDAYS = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU']
const RULE_KEYS = ['FREQ', 'INTERVAL', 'COUNT', 'UNTIL', 'BYDAY', 'WKST']

interface Rule {
  unit: (typeof UNITS)[keyof typeof UNITS]
  interval: number
  count: number
  until: number
  weekdays?: number[]
}

function parseRule(lines: string[], first: DateTime): Rule {
  const text = lines.find((line) => String(line).startsWith('RRULE:')) ?? ''
  const parts = new Map(
    text
      .slice('RRULE:'.length)
      .split(';')
      .map((part) => part.split('=') as [string, string])
  )
  const last = parts.get('UNTIL')?.replace(/^\d{8}$/, '$&T235959')
  const rule = {
    unit: UNITS[parts.get('FREQ') as keyof typeof UNITS],
    interval: Number(parts.get('INTERVAL') ?? 1),
    count: Math.min(Number(parts.get('COUNT') ?? Infinity), MAX_OCCURRENCES),
    until: +(last
      ? DateTime.fromISO(last, { zone: first.zone })
      : first.plus({ years: MAX_YEARS })),
    weekdays: parts
      .get('BYDAY')
      ?.split(',')
      .map((day) => WEEKDAYS.indexOf(day) + 1)
      .sort(),
  }
  const known = [...parts.keys()].every((name) => RULE_KEYS.includes(name))
  const plainDays =
    !rule.weekdays || (!rule.weekdays.includes(0) && ['days', 'weeks'].includes(rule.unit))
  if (rule.unit && known && plainDays && rule.interval >= 1 && rule.count >= 1 && rule.until)
    return rule
  throw new CalendarApiError(
    400,
    'invalid',
    `Invalid recurrence rule. The simulator knows ${RULE_KEYS.join(', ')}.`
  )
}

function startsInPeriod(period: DateTime, first: DateTime, { unit, weekdays }: Rule): DateTime[] {
  if (weekdays && unit === 'weeks')
    return weekdays.map((day) => period.plus({ days: day - period.weekday }))
  if (weekdays) return weekdays.includes(period.weekday) ? [period] : []
  // A month without the 31st has no occurrence.
  return unit === 'days' || unit === 'weeks' || period.day === first.day ? [period] : []
}

/** Lists the starts of a series, which keep their wall-clock time across clock changes. */
export function listOccurrenceStarts(lines: string[], first: DateTime): DateTime[] {
  const rule = parseRule(lines, first)
  const starts: DateTime[] = []
  for (let step = 0; starts.length < rule.count && step < 7 * MAX_OCCURRENCES; step++) {
    const period = first.plus({ [rule.unit]: step * rule.interval })
    if (!(+period.startOf('week') <= rule.until)) break
    starts.push(
      ...startsInPeriod(period, first, rule).filter(
        (start) => start >= first && +start <= rule.until
      )
    )
  }
  const excluded = lines
    .filter((line) => String(line).startsWith('EXDATE'))
    .flatMap((line) => line.slice(line.lastIndexOf(':') + 1).split(','))
    .map((text) => +DateTime.fromISO(text, { zone: first.zone }))
  return starts.slice(0, rule.count).filter((start) => !excluded.includes(+start))
}
