import { DateTime } from 'luxon'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { describeTwilioError } from 'src/providers/twilio/errorCodes'

import { MICROS_PER_DOLLAR } from '../textingPolicy'

import {
  ALL_AGENTS_OR_PURPOSES,
  updateDeliveryTotals,
  DELIVERY_TIME_BOUNDS,
} from './deliveryTotals'
import { type MonthlySpend, loadMonthlySpend } from './monthlyBudget'

const MAX_DAYS = 366

interface DeliveryFilter {
  /** `from` and `to` are inclusive dates, such as "2027-01-31". */
  from?: string | null
  to?: string | null
  /** Sets the number of days when `from` is not given. */
  days?: number | null
  agentId?: string | null
  purpose?: string | null
}

const COUNT_NAMES = ['delivered', 'sent', 'failed', 'unknown', 'suppressed', 'received'] as const

interface DeliveryStats extends Record<(typeof COUNT_NAMES)[number], number> {
  optOuts: number
  spend: number
  /** Is the share of delivered texts among those that were delivered or failed. */
  deliveryRate: number | null
}

interface DeliveryReport {
  timeZone: string
  total: DeliveryStats
  days: (DeliveryStats & { date: string })[]
  errors: { code: number | null; cause: string; count: number }[]
  speeds: { underSeconds: number | null; count: number }[]
  month: MonthlySpend
}

type Amounts = Record<string, number>

function listDates({ from, to, days }: DeliveryFilter, zone: string): string[] {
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

function toDeliveryStats(amounts: Amounts = {}): DeliveryStats {
  const counts = Object.fromEntries(COUNT_NAMES.map((name) => [name, amounts[name] ?? 0]))
  const finished = counts.delivered + counts.failed
  return {
    ...(counts as Record<(typeof COUNT_NAMES)[number], number>),
    optOuts: amounts.opted_out ?? 0,
    spend: (amounts.spend ?? 0) / MICROS_PER_DOLLAR,
    deliveryRate: finished > 0 ? counts.delivered / finished : null,
  }
}

const toErrorCounts = (amounts: Amounts): DeliveryReport['errors'] =>
  Object.entries(amounts)
    .filter(([measure, count]) => measure.startsWith('error:') && count > 0)
    .map(([measure, count]) => {
      const code = Number(measure.slice('error:'.length)) || null
      return {
        code,
        count,
        cause: code ? describeTwilioError(code) : 'Failed without an error code',
      }
    })
    .sort((a, b) => b.count - a.count)

/**
 * Builds the report from the daily totals, so its cost does not grow with the number of messages.
 */
export async function loadDeliveryReport(
  actor: Actor,
  filter: DeliveryFilter
): Promise<DeliveryReport> {
  const timeZone = await updateDeliveryTotals()
  const dates = listDates(filter, timeZone)
  const agent = whereOwnedBy(actor) ?? filter.agentId ?? ALL_AGENTS_OR_PURPOSES
  // An opt-out has no purpose, so it is counted under every purpose filter.
  const rows = await db.$queryRaw<{ date: string; amounts: Amounts }[]>`
    select day::text as date, json_object_agg(measure, amount) as amounts
    from "DeliveryTotal"
    where agent = ${agent} and purpose = any(${filter.purpose ? [filter.purpose, ''] : [ALL_AGENTS_OR_PURPOSES]})
      and day between ${dates[0]}::date and ${dates.at(-1)}::date
    group by day`

  const byDate = new Map(rows.map(({ date, amounts }) => [date, amounts]))
  const total: Amounts = {}
  for (const [measure, amount] of rows.flatMap(({ amounts }) => Object.entries(amounts))) {
    total[measure] = (total[measure] ?? 0) + amount
  }
  return {
    timeZone,
    total: toDeliveryStats(total),
    days: dates.map((date) => ({ date, ...toDeliveryStats(byDate.get(date)) })),
    errors: toErrorCounts(total),
    speeds: [...DELIVERY_TIME_BOUNDS, null].map((underSeconds, step) => ({
      underSeconds,
      count: total[`speed:${step}`] ?? 0,
    })),
    month: await loadMonthlySpend(timeZone, whereOwnedBy(actor)),
  }
}
