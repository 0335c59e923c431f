import type {
  ApprovalRequestRelationResolvers,
  BookablePropertyRelationResolvers,
  ClientShowingRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { checkedRange, freeSlots } from 'src/domain/scheduling/availability'
import { needsApproval } from 'src/domain/scheduling/bookingFacts'
import { consentWording } from 'src/domain/scheduling/consent'
import { icsUrl } from 'src/domain/scheduling/links'
import { moveShowing } from 'src/domain/scheduling/move'
import { addressForClient, agentPhone } from 'src/domain/scheduling/notify'
import { asPublic } from 'src/domain/scheduling/properties'
import { byToken, findShowing, isChangeable, requireShowing } from 'src/domain/scheduling/showing'
import { answerApprovalLink } from 'src/domain/showings/approval/answerApprovalLink'
import { sha256 } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { agentName, type Complete } from 'src/server/resolvers'

export const availableSlots: QueryResolvers['availableSlots'] = async (args) => {
  const { propertyId, manageToken } = args
  const span = checkedRange(args.from, args.to)
  const moving = manageToken ? await findShowing({ ...byToken(manageToken), propertyId }) : null
  return freeSlots({ propertyId, span, agentId: moving?.agentId, exceptShowingId: moving?.id })
}

export const bookableProperty: QueryResolvers['bookableProperty'] = async ({ id }) => {
  const property = await db.property.findUnique({ where: { id } })
  return property && asPublic(property)
}

export const clientShowing: QueryResolvers['clientShowing'] = (args) =>
  findShowing(byToken(args.manageToken))

export const moveMyShowing: MutationResolvers['moveMyShowing'] = async (args) =>
  moveShowing(await requireShowing(byToken(args.manageToken)), args.startsAt, 'client')

export const approvalRequest: QueryResolvers['approvalRequest'] = ({ token }) =>
  findShowing({ approvalTokenHash: sha256(token), endsAt: { gt: new Date() } })

export const answerApprovalRequest: MutationResolvers['answerApprovalRequest'] = ({
  token,
  approve,
}) => answerApprovalLink(token, approve)

export const BookableProperty: Complete<BookablePropertyRelationResolvers> = {
  agentName,
  brokerageName: () => brokerageName(db),
  consentWording: () => consentWording(db),
  needsApproval: (_args, { root }) => needsApproval(root),
}

export const ClientShowing: Complete<ClientShowingRelationResolvers> = {
  agentName,
  agentPhone: (_args, { root }) => agentPhone(db, root.agentId),
  changeable: (_args, { root }) => isChangeable(root),
  icsUrl: (_args, { root }) => icsUrl(root.id),
  property: (_args, { root }) => ({
    ...root.property,
    address: addressForClient(root),
  }),
}

export const ApprovalRequest: Complete<ApprovalRequestRelationResolvers> = {
  agentName,
  address: (_args, { root }) => root.property.address,
  timeZone: (_args, { root }) => root.property.timeZone,
  state: (_args, { root: { status, approval } }) => {
    if (approval === 'declined' || status === 'requested') return approval ?? 'closed'
    return status === 'confirmed' ? 'approved' : 'closed'
  },
}
