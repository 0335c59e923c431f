import type {
  MutationResolvers,
  OpenHouseRelationResolvers,
  QueryResolvers,
  SignInFormRelationResolvers,
} from 'types/graphql'

import { context } from '@redwoodjs/context'

import { requireOwnProperty, toPublicProperty } from 'src/domain/properties/api'
import { openHouseSignInUrl } from 'src/domain/sellers/api'
import * as domain from 'src/domain/sellers/api'
import { getClientAddress } from 'src/http/endpoint'
import { getCurrentActor, getCurrentRequest } from 'src/http/graphql/context'
import type { Complete } from 'src/http/graphql/resolvers'
import { db } from 'src/lib/db'

export const openHouses: QueryResolvers['openHouses'] = async ({ propertyId }) => {
  await requireOwnProperty(getCurrentActor(), propertyId)
  return db.openHouse.findMany({ where: { propertyId }, orderBy: { startsAt: 'desc' }, take: 20 })
}

export const addOpenHouse: MutationResolvers['addOpenHouse'] = (args) =>
  domain.addOwnOpenHouse(getCurrentActor(), args.propertyId, args.startsAt, args.endsAt)

export const deleteOpenHouse: MutationResolvers['deleteOpenHouse'] = async ({ id }) => {
  await domain.deleteOwnOpenHouse(getCurrentActor(), id)
  return true
}

export const signInForm: QueryResolvers['signInForm'] = ({ id }) => domain.findOpenHouse(id)

export const signIn: MutationResolvers['signIn'] = async ({ id, input }) => {
  await domain.signInVisitor(id, input, getClientAddress(getCurrentRequest()), !context.currentUser)
  return true
}

export const OpenHouse: Complete<OpenHouseRelationResolvers> = {
  signInUrl: (_args, { root }) => openHouseSignInUrl(root.id),
  visitors: async (_args, { root }) =>
    (await db.openHouse
      .findUnique({ where: { id: root.id } })
      .signIns({ orderBy: { at: 'asc' } })) ?? [],
}

export const SignInForm: Complete<SignInFormRelationResolvers> = {
  signInUrl: (_args, { root }) => openHouseSignInUrl(root.id),
  isOpen: (_args, { root }) => domain.isSignInOpen(root),
  property: (_args, { root }) => toPublicProperty(root.property),
}
