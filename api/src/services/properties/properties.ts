import type { MutationResolvers, PropertyRelationResolvers, QueryResolvers } from 'types/graphql'
import { z } from 'zod'

import { deletePropertyPhoto, loadDefaultHours } from 'src/domain/properties/api'
import * as domain from 'src/domain/properties/api'
import { buildBookingUrl, whereUpcomingShowing } from 'src/domain/showings/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { agentName, type Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { paginate } from 'src/lib/paging'
import { whereContains } from 'src/lib/search'

const storedOverrides = z.array(
  z.object({ date: z.string(), endDate: z.string().nullish(), slots: z.array(z.string()) })
)

export const properties: QueryResolvers['properties'] = (args) =>
  paginate(args, (window) =>
    db.property.findMany({
      where: { agentId: whereOwnedBy(getCurrentActor()), address: whereContains(args.search) },
      orderBy: [{ bookingOpen: 'desc' }, { address: 'asc' }, { id: 'asc' }],
      ...window,
    })
  )

export const property: QueryResolvers['property'] = ({ id }) =>
  db.property.findUnique({ where: { id, agentId: whereOwnedBy(getCurrentActor()) } })

export const defaultHours: QueryResolvers['defaultHours'] = () =>
  loadDefaultHours(db, getCurrentActor().id)

export const createProperty: MutationResolvers['createProperty'] = ({ input }) =>
  domain.createProperty(getCurrentActor(), input)

export const updateProperty: MutationResolvers['updateProperty'] = ({ id, input }) =>
  domain.updateProperty(getCurrentActor(), id, input)

export const removePropertyPhoto: MutationResolvers['removePropertyPhoto'] = async ({ id }) =>
  deletePropertyPhoto((await domain.requireOwnProperty(getCurrentActor(), id)).id)

export const deleteProperty: MutationResolvers['deleteProperty'] = async ({ id }) => {
  await domain.deleteProperty(getCurrentActor(), id)
  return true
}

export const Property: Complete<PropertyRelationResolvers> = {
  assignedAgentId: (_args, { root }) => root.agentId,
  agentName,
  dateOverrides: (_args, { root }) => storedOverrides.parse(root.dateOverrides),
  bookingUrl: (_args, { root }) => buildBookingUrl(root.id),
  accessNotes: (_args, { root }) => root.accessNotes && decrypt(root.accessNotes),
  comingShowings: async (_args, { root }) => {
    // Going through the relation lets Prisma load a whole page's showings in one query.
    const upcoming = await db.property
      .findUnique({ where: { id: root.id } })
      .showings({ where: whereUpcomingShowing(), select: { id: true } })
    return upcoming?.length ?? 0
  },
}
