import type { BulkText } from '@prisma/client'

import { formatContactName } from 'src/domain/contacts'
import { isInStatusGroup, type MessageStatusGroup, MICROS_PER_DOLLAR } from 'src/domain/texting'
import { db } from 'src/lib/db'

import { BULK_SKIP_REASONS, type BulkSkipReason } from './planBulkText'
import { MAX_SKIPPED_NAMES, type SkippedGroup } from './previewBulkText'
import { toBulkTextSubject } from './sendBulkText'

interface BulkProgress {
  status: 'scheduled' | 'sending' | 'finished' | 'stopped'
  total: number
  waiting: number
  /** Says why texts are waiting, such as quiet hours. */
  waitingFor?: string | null
  sent: number
  delivered: number
  failed: number
  withdrawn: number
  cost: number
}

export async function loadBulkProgress({ id, sendAt, stoppedAt }: BulkText): Promise<BulkProgress> {
  const subject = toBulkTextSubject(id)
  // Fallback texts are not counted, because they would count their recipient twice.
  const rows = await db.$queryRaw<
    { status: string; count: number; micros: number; reason: string | null }[]
  >`
    select status, count(*) filter (where "originalId" is null)::int as count, min(reason) as reason,
      coalesce(sum("priceMicros") filter (where "sentAt" is not null), 0)::float8 as micros
    from "Message" where subject = ${subject} group by status
    union all
    select ${stoppedAt ? 'canceled' : 'pending'}, count(*)::int, null, 0
    from "BulkRecipient" where "bulkTextId" = ${id} and skipped is null and not queued`
  const count = (...groups: MessageStatusGroup[]): number =>
    rows
      .filter(({ status }) => groups.some((group) => isInStatusGroup(group, status)))
      .reduce((sum, row) => sum + row.count, 0)

  const waiting = count('pending')
  const underWay = sendAt > new Date() ? 'scheduled' : 'sending'
  return {
    status: stoppedAt ? 'stopped' : waiting > 0 ? underWay : 'finished',
    total: rows.reduce((sum, row) => sum + row.count, 0),
    waiting,
    waitingFor: rows.find(({ status, reason }) => status === 'pending' && reason)?.reason,
    sent: count('sent'),
    delivered: count('delivered'),
    failed: count('failed', 'unknown'),
    withdrawn: count('canceled', 'suppressed'),
    cost: rows.reduce((sum, row) => sum + row.micros, 0) / MICROS_PER_DOLLAR,
  }
}

export async function listSkippedRecipients({ id: bulkTextId }: BulkText): Promise<SkippedGroup[]> {
  const groups = await db.bulkRecipient.groupBy({
    by: ['skipped'],
    where: { bulkTextId, skipped: { not: null } },
    orderBy: { skipped: 'asc' },
    _count: true,
  })
  return Promise.all(
    groups.map(async ({ skipped, _count: count }) => {
      const some = await db.bulkRecipient.findMany({
        where: { bulkTextId, skipped },
        orderBy: { id: 'asc' },
        take: MAX_SKIPPED_NAMES,
      })
      const contacts = await db.contact.findMany({
        where: { id: { in: some.map(({ contactId }) => contactId) } },
      })
      const names = contacts.map(formatContactName).sort()
      return { reason: BULK_SKIP_REASONS[skipped as BulkSkipReason], count, names }
    })
  )
}
