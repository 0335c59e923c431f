import type {
  MutationResolvers,
  OpenHouseRelationResolvers,
  QueryResolvers,
  SignInFormRelationResolvers,
} from 'types/graphql'

import { context } from '@redwoodjs/context'

import { asPublic, ownProperty } from 'src/domain/scheduling/properties'
import { signInUrl } from 'src/domain/selling/links'
import * as domain from 'src/domain/selling/openHouses'
import { db } from 'src/lib/db'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { currentRequest } from 'src/server/request'
import type { Complete } from 'src/server/resolvers'

export const openHouses: QueryResolvers['openHouses'] = async ({ propertyId }) => {
  await ownProperty(actor(), propertyId)
  return db.openHouse.findMany({ where: { propertyId }, orderBy: { startsAt: 'desc' }, take: 20 })
}

export const addOpenHouse: MutationResolvers['addOpenHouse'] = (args) =>
  domain.addOpenHouse(actor(), args.propertyId, args.startsAt, args.endsAt)

export const deleteOpenHouse: MutationResolvers['deleteOpenHouse'] = async ({ id }) => {
  await domain.deleteOpenHouse(actor(), id)
  return true
}

export const signInForm: QueryResolvers['signInForm'] = ({ id }) => domain.findOpenHouse(id)

export const signIn: MutationResolvers['signIn'] = async ({ id, input }) => {
  await domain.signIn(id, input, clientAddress(currentRequest()), !context.currentUser)
  return true
}

export const OpenHouse: Complete<OpenHouseRelationResolvers> = {
  signInUrl: (_args, { root }) => signInUrl(root.id),
  visitors: async (_args, { root }) =>
    (await db.openHouse
      .findUnique({ where: { id: root.id } })
      .signIns({ orderBy: { at: 'asc' } })) ?? [],
}

export const SignInForm: Complete<SignInFormRelationResolvers> = {
  signInUrl: (_args, { root }) => signInUrl(root.id),
  isOpen: (_args, { root }) => domain.signInIsOpen(root),
  property: (_args, { root }) => asPublic(root.property),
}
