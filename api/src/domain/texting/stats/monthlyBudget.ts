import { DateTime } from 'luxon'

import { raiseAttention } from 'src/domain/attention'
import { db } from 'src/lib/db'

import { loadTextingPolicy, MICROS_PER_DOLLAR } from '../textingPolicy'

import { ALL_AGENTS_OR_PURPOSES } from './deliveryTotals'

/** Both amounts are in dollars. */
export interface MonthlySpend {
  spend: number
  budget: number | null
}

const formatCurrentMonth = (zone: string): string =>
  DateTime.now().setZone(zone).toFormat('yyyy-MM')

/**
 * Returns this month's spend. The budget covers the whole brokerage, so it is null for one agent.
 */
export async function loadMonthlySpend(
  zone: string,
  agent = ALL_AGENTS_OR_PURPOSES
): Promise<MonthlySpend> {
  const { _sum } = await db.deliveryTotal.aggregate({
    where: {
      agent,
      purpose: ALL_AGENTS_OR_PURPOSES,
      measure: 'spend',
      day: { gte: new Date(formatCurrentMonth(zone)) },
    },
    _sum: { amount: true },
  })
  const { monthlyBudgetCents: cents } = await loadTextingPolicy(db)
  return {
    spend: Number(_sum.amount ?? 0) / MICROS_PER_DOLLAR,
    budget: agent === ALL_AGENTS_OR_PURPOSES && cents !== null ? cents / 100 : null,
  }
}

/** Raises one attention item per month and budget, so that a dismissed one does not come back. */
export async function raiseIfOverBudget(zone: string): Promise<void> {
  const { spend, budget } = await loadMonthlySpend(zone)
  if (budget === null || spend <= budget) return
  const key = `budget:${formatCurrentMonth(zone)}:${budget}`
  if (await db.attentionItem.count({ where: { key } })) return
  await raiseAttention(db, {
    key,
    kind: 'budget',
    ownerId: null,
    title: 'Texting is over its monthly budget',
    cause: `This month's texts have cost more than the $${budget.toFixed(2)} budgeted. They are still being sent.`,
    link: { path: '/delivery', label: 'See spending' },
  })
}
