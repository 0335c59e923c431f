import type { AttentionItem } from '@prisma/client'

import { openItemsOf } from 'src/domain/attention/attention'
import { resolveAttention } from 'src/domain/attention/resolve'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import { wiring } from 'src/tasks/wiring'

export const attentionItems = (args: PageArgs): Promise<Page<AttentionItem>> =>
  paginate(args, (window) =>
    db.attentionItem.findMany({
      where: openItemsOf(actor()),
      orderBy: [{ raisedAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const attentionCount = (): Promise<number> =>
  db.attentionItem.count({ where: openItemsOf(actor()) })

export async function resolveAttentionItem(args: { id: string; action: string }): Promise<boolean> {
  await resolveAttention(actor(), args.id, args.action, wiring.attention)
  return true
}
