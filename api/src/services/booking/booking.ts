import type { Property } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { recordAnswer } from 'src/domain/scheduling/approval'
import { checkedRange, freeSlots, type Slot } from 'src/domain/scheduling/availability'
import { needsApproval } from 'src/domain/scheduling/bookingFacts'
import { consentWording } from 'src/domain/scheduling/consent'
import { icsUrl } from 'src/domain/scheduling/links'
import { moveShowing } from 'src/domain/scheduling/move'
import { addressForClient, agentPhone } from 'src/domain/scheduling/notify'
import { asPublic } from 'src/domain/scheduling/properties'
import {
  byToken,
  findShowing,
  isChangeable,
  requireShowing,
  type ShowingAt,
} from 'src/domain/scheduling/showing'
import { sha256 } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { agentName, type Parent } from 'src/server/resolvers'

export async function availableSlots(args: {
  propertyId: string
  from: Date
  to: Date
  manageToken?: string | null
}): Promise<Slot[]> {
  const { propertyId, manageToken } = args
  const span = checkedRange(args.from, args.to)
  const moving = manageToken ? await findShowing({ ...byToken(manageToken), propertyId }) : null
  return freeSlots({ propertyId, span, agentId: moving?.agentId, exceptShowingId: moving?.id })
}

export async function bookableProperty({ id }: { id: string }): Promise<Property | null> {
  const property = await db.property.findUnique({ where: { id } })
  return property && asPublic(property)
}

export const clientShowing = (args: { manageToken: string }): Promise<ShowingAt | null> =>
  findShowing(byToken(args.manageToken))

export const moveMyShowing = async (args: {
  manageToken: string
  startsAt: Date
}): Promise<ShowingAt> =>
  moveShowing(await requireShowing(byToken(args.manageToken)), args.startsAt, 'client')

export const approvalRequest = ({ token }: { token: string }): Promise<ShowingAt | null> =>
  findShowing({ approvalTokenHash: sha256(token), endsAt: { gt: new Date() } })

export async function answerApprovalRequest(args: {
  token: string
  approve: boolean
}): Promise<ShowingAt> {
  const showing = await requireShowing({ approvalTokenHash: sha256(args.token) })
  await db.$transaction((tx) => recordAnswer(tx, showing, args.approve))
  return requireShowing({ id: showing.id })
}

export const BookableProperty = {
  agentName,
  brokerageName: (): Promise<string> => brokerageName(db),
  consentWording: (): Promise<string> => consentWording(db),
  needsApproval: (_: unknown, { root }: Parent<Property>): boolean => needsApproval(root),
}

export const ClientShowing = {
  agentName,
  agentPhone: (_: unknown, { root }: Parent<ShowingAt>): Promise<string | null> =>
    agentPhone(db, root.agentId),
  changeable: (_: unknown, { root }: Parent<ShowingAt>): boolean => isChangeable(root),
  icsUrl: (_: unknown, { root }: Parent<ShowingAt>): string => icsUrl(root.id),
  property: (_: unknown, { root }: Parent<ShowingAt>): Property => ({
    ...root.property,
    address: addressForClient(root),
  }),
}

export const ApprovalRequest = {
  agentName,
  address: (_: unknown, { root }: Parent<ShowingAt>): string => root.property.address,
  timeZone: (_: unknown, { root }: Parent<ShowingAt>): string => root.property.timeZone,
  state: (_: unknown, { root: { status, approval } }: Parent<ShowingAt>): string | null => {
    if (approval === 'declined' || status === 'requested') return approval
    return status === 'confirmed' ? 'approved' : 'closed'
  },
}
