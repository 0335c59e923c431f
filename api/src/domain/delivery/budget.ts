import { DateTime } from 'luxon'

import { raiseAttention } from 'src/domain/attention/attention'
import { MICROS_PER_DOLLAR, textingPolicy } from 'src/domain/messaging/policy'
import { db } from 'src/lib/db'

import { ALL } from './totals'

/** In dollars. */
export interface MonthSpend {
  spend: number
  budget: number | null
}

const thisMonth = (zone: string): string => DateTime.now().setZone(zone).toFormat('yyyy-MM')

/** The budget is the whole brokerage's, so one agent's spend comes without it. */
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

/** Once per month and budget, so that dismissing it lasts. */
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
    link: { path: '/delivery', label: 'See the spend' },
  })
}
