import type { Property } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { PRIVATE_LISTING } from 'src/domain/listings/properties'
import { asPublic } from 'src/domain/scheduling/properties'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'

export async function publicAgent({
  id,
}: {
  id: string
}): Promise<{ name: string; brokerageName: string } | null> {
  const agent = await db.user.findUnique({ where: { id, deactivatedAt: null } })
  return agent && { name: agent.name, brokerageName: await brokerageName(db) }
}

export const publicProperties = (args: PageArgs & { agentId: string }): Promise<Page<Property>> =>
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
