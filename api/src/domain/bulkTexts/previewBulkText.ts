import { formatContactName } from 'src/domain/contacts'
import {
  getSegmentsPerSecond,
  getTextPrice,
  loadMonthlySpend,
  loadTextingPolicy,
  MICROS_PER_DOLLAR,
  updateDeliveryTotals,
} from 'src/domain/texting'
import { db } from 'src/lib/db'

import { BULK_SKIP_REASONS, type PlannedText } from './planBulkText'

export const MAX_SKIPPED_NAMES = 100

export interface SkippedGroup {
  reason: string
  count: number
  names: string[]
}

interface BulkPreview {
  recipients: number
  segments: number
  /** The cost is in dollars. */
  cost: number
  overBudget: boolean
  seconds: number
  example?: string
  skipped: SkippedGroup[]
}

export async function previewBulkText(plan: PlannedText[]): Promise<BulkPreview> {
  const recipients = plan.filter(({ skipped }) => !skipped)
  const segments = recipients.reduce((sum, text) => sum + text.segments, 0)
  const cost = getTextPrice({ segments }, await loadTextingPolicy(db)) / MICROS_PER_DOLLAR
  const { spend, budget } = await loadMonthlySpend(await updateDeliveryTotals())
  return {
    recipients: recipients.length,
    segments,
    cost,
    overBudget: budget !== null && spend + cost > budget,
    seconds: Math.ceil(segments / getSegmentsPerSecond()),
    example: recipients[0]?.body,
    skipped: Object.entries(BULK_SKIP_REASONS).flatMap(([key, reason]) => {
      const people = plan.filter(({ skipped }) => skipped === key)
      const names = people
        .slice(0, MAX_SKIPPED_NAMES)
        .map(({ contact }) => formatContactName(contact))
      return people.length > 0 ? { reason, count: people.length, names } : []
    }),
  }
}
