import type { MutationResolvers, PropertyRelationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { bookingUrl } from 'src/domain/scheduling/links'
import { defaultHoursOf } from 'src/domain/scheduling/listingProperty'
import { removePhoto } from 'src/domain/scheduling/photo'
import * as domain from 'src/domain/scheduling/properties'
import { coming } from 'src/domain/scheduling/showing'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { containing } from 'src/lib/search'
import { actor } from 'src/server/actor'
import { agentName, type Complete } from 'src/server/resolvers'

const storedOverrides = z.array(
  z.object({ date: z.string(), endDate: z.string().nullish(), slots: z.array(z.string()) })
)

export const properties: QueryResolvers['properties'] = (args) =>
  paginate(args, (window) =>
    db.property.findMany({
      where: { agentId: ownerFilter(actor()), address: containing(args.search) },
      orderBy: [{ bookingOpen: 'desc' }, { address: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )

export const property: QueryResolvers['property'] = ({ id }) =>
  db.property.findUnique({ where: { id, agentId: ownerFilter(actor()) } })

export const defaultHours: QueryResolvers['defaultHours'] = () => defaultHoursOf(db, actor().id)

export const createProperty: MutationResolvers['createProperty'] = ({ input }) =>
  domain.createProperty(actor(), input)

export const updateProperty: MutationResolvers['updateProperty'] = ({ id, input }) =>
  domain.updateProperty(actor(), id, input)

export const removePropertyPhoto: MutationResolvers['removePropertyPhoto'] = async ({ id }) =>
  removePhoto((await domain.ownProperty(actor(), id)).id)

export const deleteProperty: MutationResolvers['deleteProperty'] = async ({ id }) => {
  await domain.deleteProperty(actor(), id)
  return true
}

export const Property: Complete<PropertyRelationResolvers> = {
  assignedAgentId: (_args, { root }) => root.agentId,
  agentName,
  dateOverrides: (_args, { root }) => storedOverrides.parse(root.dateOverrides),
  bookingUrl: (_args, { root }) => bookingUrl(root.id),
  accessNotes: (_args, { root }) => root.accessNotes && decrypt(root.accessNotes),
  comingShowings: async (_args, { root }) => {
    // Going through the relation lets Prisma load a whole page's showings in one query.
    const upcoming = await db.property
      .findUnique({ where: { id: root.id } })
      .showings({ where: coming(), select: { id: true } })
    return upcoming?.length ?? 0
  },
}
