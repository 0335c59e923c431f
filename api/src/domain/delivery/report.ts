import { DateTime } from 'luxon'

import { MICROS_PER_DOLLAR } from 'src/domain/messaging/policy'
import { type Actor, ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { explainErrorCode } from 'src/providers/twilio/errorCodes'

import { type MonthSpend, monthSpend } from './budget'
import { ALL, foldDeliveryChanges, SPEED_STEPS } from './totals'

const MAX_DAYS = 366

export interface DeliveryFilter {
  /** `from` and `to` are inclusive dates, such as "2027-01-31". */
  from?: string | null
  to?: string | null
  /** Sets the number of days when `from` is not given. */
  days?: number | null
  agentId?: string | null
  purpose?: string | null
}

const COUNTS = ['delivered', 'sent', 'failed', 'unknown', 'suppressed', 'received'] as const

interface DeliveryFigures extends Record<(typeof COUNTS)[number], number> {
  optOuts: number
  spend: number
  /** Is the share of delivered texts among those that were delivered or failed. */
  deliveryRate: number | null
}

export interface DeliveryReport {
  timeZone: string
  total: DeliveryFigures
  days: (DeliveryFigures & { date: string })[]
  errors: { code: number | null; cause: string; count: number }[]
  speeds: { underSeconds: number | null; count: number }[]
  month: MonthSpend
}

type Amounts = Record<string, number>

function datesOf({ from, to, days }: DeliveryFilter, zone: string): string[] {
  const day = (field: string, text: string): DateTime<true> => {
    const parsed = DateTime.fromFormat(text, 'yyyy-MM-dd', { zone: 'utc' })
    if (!parsed.isValid || parsed.year < 2000)
      throw invalid(field, 'Use a date such as 2027-01-31.')
    return parsed
  }
  const last = day('to', to ?? DateTime.now().setZone(zone).toFormat('yyyy-MM-dd'))
  const length = from ? last.diff(day('from', from), 'days').days + 1 : (days ?? 30)
  if (length < 1) throw invalid('from', 'The first day must not be after the last.')
  if (length > MAX_DAYS) throw invalid('from', `Choose at most ${MAX_DAYS} days.`)
  return Array.from({ length }, (_, i) => last.minus({ days: length - 1 - i }).toISODate())
}

function figuresOf(amounts: Amounts = {}): DeliveryFigures {
  const counts = Object.fromEntries(COUNTS.map((name) => [name, amounts[name] ?? 0]))
  const finished = counts.delivered + counts.failed
  return {
    ...(counts as Record<(typeof COUNTS)[number], number>),
    optOuts: amounts.opted_out ?? 0,
    spend: (amounts.spend ?? 0) / MICROS_PER_DOLLAR,
    deliveryRate: finished > 0 ? counts.delivered / finished : null,
  }
}

const errorsOf = (amounts: Amounts): DeliveryReport['errors'] =>
  Object.entries(amounts)
    .filter(([measure, count]) => measure.startsWith('error:') && count > 0)
    .map(([measure, count]) => {
      const code = Number(measure.slice('error:'.length)) || null
      return { code, count, cause: code ? explainErrorCode(code) : 'Failed without an error code' }
    })
    .sort((a, b) => b.count - a.count)

/**
 * Builds the report from the daily totals, so its cost does not grow with the number of messages.
 */
export async function deliveryReport(
  actor: Actor,
  filter: DeliveryFilter
): Promise<DeliveryReport> {
  const timeZone = await foldDeliveryChanges()
  const dates = datesOf(filter, timeZone)
  const agent = ownerFilter(actor) ?? filter.agentId ?? ALL
  // An opt-out has no purpose, so it is counted under every purpose filter.
  const rows = await db.$queryRaw<{ date: string; amounts: Amounts }[]>`
    select day::text as date, json_object_agg(measure, amount) as amounts
    from "DeliveryTotal"
    where agent = ${agent} and purpose = any(${filter.purpose ? [filter.purpose, ''] : [ALL]})
      and day between ${dates[0]}::date and ${dates.at(-1)}::date
    group by day`

  const byDate = new Map(rows.map(({ date, amounts }) => [date, amounts]))
  const total: Amounts = {}
  for (const [measure, amount] of rows.flatMap(({ amounts }) => Object.entries(amounts))) {
    total[measure] = (total[measure] ?? 0) + amount
  }
  return {
    timeZone,
    total: figuresOf(total),
    days: dates.map((date) => ({ date, ...figuresOf(byDate.get(date)) })),
    errors: errorsOf(total),
    speeds: [...SPEED_STEPS, null].map((underSeconds, step) => ({
      underSeconds,
      count: total[`speed:${step}`] ?? 0,
    })),
    month: await monthSpend(timeZone, ownerFilter(actor)),
  }
}
