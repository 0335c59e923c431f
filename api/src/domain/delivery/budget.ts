import { DateTime } from 'luxon'

import { raiseAttention } from 'src/domain/attention/attention'
import { MICROS_PER_DOLLAR, textingPolicy } from 'src/domain/messaging/policy'
import { db } from 'src/lib/db'

import { ALL } from './totals'

/** Both amounts are in dollars. */
export interface MonthSpend {
  spend: number
  budget: number | null
}

const thisMonth = (zone: string): string => DateTime.now().setZone(zone).toFormat('yyyy-MM')

/**
 * Returns this month's spend. The budget covers the whole brokerage, so it is null for one agent.
 */
export async function monthSpend(zone: string, agent = ALL): Promise<MonthSpend> {
  const { _sum } = await db.deliveryTotal.aggregate({
    where: { agent, purpose: ALL, measure: 'spend', day: { gte: new Date(thisMonth(zone)) } },
    _sum: { amount: true },
  })
  const { monthlyBudgetCents: cents } = await textingPolicy(db)
  return {
    spend: Number(_sum.amount ?? 0) / MICROS_PER_DOLLAR,
    budget: agent === ALL && cents !== null ? cents / 100 : null,
  }
}

/** Raises one attention item per month and budget, so that a dismissed one does not come back. */
export async function warnIfOverBudget(zone: string): Promise<void> {
  const { spend, budget } = await monthSpend(zone)
  if (budget === null || spend <= budget) return
  const key = `budget:${thisMonth(zone)}:${budget}`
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
