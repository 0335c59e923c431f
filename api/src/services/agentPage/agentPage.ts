import type { QueryResolvers } from 'types/graphql'

import { loadBrokerageName } from 'src/domain/accounts/api'
import { PRIVATE_LISTING_ADDRESS } from 'src/domain/listings/api'
import { toPublicProperty } from 'src/domain/properties/api'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'

export const publicAgent: QueryResolvers['publicAgent'] = async ({ id }) => {
  const agent = await db.user.findUnique({ where: { id, deactivatedAt: null } })
  return agent && { name: agent.name, brokerageName: await loadBrokerageName(db) }
}

export const publicProperties: QueryResolvers['publicProperties'] = (args) =>
  paginate(args, async (window) => {
    const properties = await db.property.findMany({
      where: {
        agentId: args.agentId,
        bookingOpen: true,
        OR: [{ publicAddress: null }, { publicAddress: { not: PRIVATE_LISTING_ADDRESS } }],
      },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
    return properties.map(toPublicProperty)
  })
