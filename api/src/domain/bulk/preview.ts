import { contactName } from 'src/domain/contacts/contacts'
import { monthSpend } from 'src/domain/delivery/budget'
import { foldDeliveryChanges } from 'src/domain/delivery/totals'
import { segmentsPerSecond } from 'src/domain/messaging/pace'
import { MICROS_PER_DOLLAR, priceOf, textingPolicy } from 'src/domain/messaging/policy'
import { db } from 'src/lib/db'

import { type PlannedText, SKIP_REASONS } from './plan'

export const NAMES_SHOWN = 100

export interface SkippedGroup {
  reason: string
  count: number
  names: string[]
}

export interface BulkPreview {
  recipients: number
  segments: number
  /** The cost is in dollars. */
  cost: number
  overBudget: boolean
  seconds: number
  example?: string
  skipped: SkippedGroup[]
}

export async function summarize(plan: PlannedText[]): Promise<BulkPreview> {
  const recipients = plan.filter(({ skipped }) => !skipped)
  const segments = recipients.reduce((sum, text) => sum + text.segments, 0)
  const cost = priceOf({ segments }, await textingPolicy(db)) / MICROS_PER_DOLLAR
  const { spend, budget } = await monthSpend(await foldDeliveryChanges())
  return {
    recipients: recipients.length,
    segments,
    cost,
    overBudget: budget !== null && spend + cost > budget,
    seconds: Math.ceil(segments / segmentsPerSecond()),
    example: recipients[0]?.body,
    skipped: Object.entries(SKIP_REASONS).flatMap(([key, reason]) => {
      const people = plan.filter(({ skipped }) => skipped === key)
      const names = people.slice(0, NAMES_SHOWN).map(({ contact }) => contactName(contact))
      return people.length > 0 ? { reason, count: people.length, names } : []
    }),
  }
}
