import type { Property as Row } from '@prisma/client'

import { bookingUrl } from 'src/domain/scheduling/links'
import { defaultHoursOf } from 'src/domain/scheduling/listingProperty'
import { removePhoto } from 'src/domain/scheduling/photo'
import * as domain from 'src/domain/scheduling/properties'
import type { WeeklyRule } from 'src/domain/scheduling/rules'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { type Page, type PageArgs, paginate } from 'src/lib/paging'
import { containing } from 'src/lib/search'
import { actor } from 'src/server/actor'
import { agentName, type Parent } from 'src/server/resolvers'

type Id = { id: string }

export const properties = (args: PageArgs & { search?: string | null }): Promise<Page<Row>> =>
  paginate(args, (window) =>
    db.property.findMany({
      where: { agentId: ownerFilter(actor()), address: containing(args.search) },
      orderBy: [{ bookingOpen: 'desc' }, { address: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )

export const property = ({ id }: Id): Promise<Row | null> =>
  db.property.findUnique({ where: { id, agentId: ownerFilter(actor()) } })

export const defaultHours = (): Promise<WeeklyRule[]> => defaultHoursOf(db, actor().id)

export const createProperty = ({ input }: { input: object }): Promise<Row> =>
  domain.createProperty(actor(), input)

export const updateProperty = ({ id, input }: Id & { input: object }): Promise<Row> =>
  domain.updateProperty(actor(), id, input)

export const removePropertyPhoto = async ({ id }: Id): Promise<Row> =>
  removePhoto((await domain.ownProperty(actor(), id)).id)

export async function deleteProperty({ id }: Id): Promise<boolean> {
  await domain.deleteProperty(actor(), id)
  return true
}

export const Property = {
  assignedAgentId: (_: unknown, { root }: Parent<Row>): string => root.agentId,
  agentName,
  bookingUrl: (_: unknown, { root }: Parent<Row>): string => bookingUrl(root.id),
  accessNotes: (_: unknown, { root }: Parent<Row>): string | null =>
    root.accessNotes && decrypt(root.accessNotes),
  comingShowings: async (_: unknown, { root }: Parent<Row>): Promise<number> => {
    // Asked through the relation, Prisma answers for a whole page in one query.
    const coming = await db.property
      .findUnique({ where: { id: root.id } })
      .showings({ where: domain.coming(), select: { id: true } })
    return coming?.length ?? 0
  },
}
