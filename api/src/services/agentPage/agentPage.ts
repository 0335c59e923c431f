import type { QueryResolvers } from 'types/graphql'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { PRIVATE_LISTING } from 'src/domain/listings/properties'
import { asPublic } from 'src/domain/scheduling/properties'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'

export const publicAgent: QueryResolvers['publicAgent'] = async ({ id }) => {
  const agent = await db.user.findUnique({ where: { id, deactivatedAt: null } })
  return agent && { name: agent.name, brokerageName: await brokerageName(db) }
}

export const publicProperties: QueryResolvers['publicProperties'] = (args) =>
  paginate(args, async (window) => {
    const properties = await db.property.findMany({
      where: {
        agentId: args.agentId,
        bookingOpen: true,
        OR: [{ publicAddress: null }, { publicAddress: { not: PRIVATE_LISTING } }],
      },
      orderBy: [{ createdAt: 'desc' }, { id: 'asc' }],
      ...window,
    })
    return properties.map(asPublic)
  })
