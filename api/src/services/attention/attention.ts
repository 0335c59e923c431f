import type {
  AttentionItemRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { openItemsOf } from 'src/domain/attention/attention'
import { resolveAttention } from 'src/domain/attention/resolve'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import type { Complete } from 'src/server/resolvers'
import { wiring } from 'src/tasks/wiring'

const storedLink = z.object({ path: z.string(), label: z.string() }).nullable()
const storedActions = z.array(z.object({ id: z.string(), label: z.string() }))

export const attentionItems: QueryResolvers['attentionItems'] = (args) =>
  paginate(args, (window) =>
    db.attentionItem.findMany({
      where: openItemsOf(actor()),
      orderBy: [{ raisedAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const attentionCount: QueryResolvers['attentionCount'] = () =>
  db.attentionItem.count({ where: openItemsOf(actor()) })

export const resolveAttentionItem: MutationResolvers['resolveAttentionItem'] = async (args) => {
  await resolveAttention(actor(), args.id, args.action, wiring.attention)
  return true
}

export const AttentionItem: Complete<AttentionItemRelationResolvers> = {
  link: (_args, { root }) => storedLink.parse(root.link),
  actions: (_args, { root }) => storedActions.parse(root.actions),
}
