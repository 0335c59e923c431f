import type { OpenHouse as Row, Property, SignIn } from '@prisma/client'

import { context } from '@redwoodjs/context'

import { asPublic, ownProperty } from 'src/domain/scheduling/properties'
import { signInUrl as urlOf } from 'src/domain/selling/links'
import * as domain from 'src/domain/selling/openHouses'
import { db } from 'src/lib/db'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { currentRequest } from 'src/server/request'
import type { Parent } from 'src/server/resolvers'

type Id = { id: string }

export async function openHouses({ propertyId }: { propertyId: string }): Promise<Row[]> {
  await ownProperty(actor(), propertyId)
  return db.openHouse.findMany({ where: { propertyId }, orderBy: { startsAt: 'desc' }, take: 20 })
}

export const addOpenHouse = (args: {
  propertyId: string
  startsAt: Date
  endsAt: Date
}): Promise<Row> => domain.addOpenHouse(actor(), args.propertyId, args.startsAt, args.endsAt)

export async function deleteOpenHouse({ id }: Id): Promise<boolean> {
  await domain.deleteOpenHouse(actor(), id)
  return true
}

export const signInForm = ({ id }: Id): Promise<domain.OpenHouseAt | null> =>
  domain.findOpenHouse(id)

export async function signIn({ id, input }: Id & { input: object }): Promise<boolean> {
  await domain.signIn(id, input, clientAddress(currentRequest()), !context.currentUser)
  return true
}

const signInUrl = (_: unknown, { root }: Parent<Row>): string => urlOf(root.id)

export const OpenHouse = {
  signInUrl,
  visitors: (_: unknown, { root }: Parent<Row>): Promise<SignIn[] | null> =>
    db.openHouse.findUnique({ where: { id: root.id } }).signIns({ orderBy: { at: 'asc' } }),
}

export const SignInForm = {
  signInUrl,
  isOpen: (_: unknown, { root }: Parent<Row>): boolean => domain.signInIsOpen(root),
  property: (_: unknown, { root }: Parent<domain.OpenHouseAt>): Property => asPublic(root.property),
}
