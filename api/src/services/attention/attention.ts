import type {
  AttentionItemRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'
import { z } from 'zod'

import { resolveAttention, whereOpenAttentionItem } from 'src/domain/attention/api'
import { getCurrentActor } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { registry } from 'src/worker/registry'

const storedLink = z.object({ path: z.string(), label: z.string() }).nullable()
const storedActions = z.array(z.object({ id: z.string(), label: z.string() }))

export const attentionItems: QueryResolvers['attentionItems'] = (args) =>
  paginate(args, (window) =>
    db.attentionItem.findMany({
      where: whereOpenAttentionItem(getCurrentActor()),
      orderBy: [{ raisedAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
  )

export const attentionCount: QueryResolvers['attentionCount'] = () =>
  db.attentionItem.count({ where: whereOpenAttentionItem(getCurrentActor()) })

export const resolveAttentionItem: MutationResolvers['resolveAttentionItem'] = async (args) => {
  await resolveAttention(getCurrentActor(), args.id, args.action, registry.attention)
  return true
}

export const AttentionItem: Complete<AttentionItemRelationResolvers> = {
  link: (_args, { root }) => storedLink.parse(root.link),
  actions: (_args, { root }) => storedActions.parse(root.actions),
}
