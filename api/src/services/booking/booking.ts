import type {
  ApprovalRequestRelationResolvers,
  BookablePropertyRelationResolvers,
  ClientShowingRelationResolvers,
  MutationResolvers,
  QueryResolvers,
} from 'types/graphql'

import { loadBrokerageName } from 'src/domain/accounts/api'
import { toPublicProperty } from 'src/domain/properties/api'
import {
  answerApprovalLink,
  findFreeSlots,
  findShowing,
  formatAddressForClient,
  isApprovalRequired,
  isShowingChangeable,
  loadAgentPhone,
  loadConsentText,
  moveShowing,
  requireShowing,
  buildShowingIcsUrl,
  validateDateRange,
  whereManageToken,
} from 'src/domain/showings/api'
import { agentName, type Complete } from 'src/http/graphql/resolvers'
import { sha256 } from 'src/lib/crypto'
import { db } from 'src/lib/db'

export const availableSlots: QueryResolvers['availableSlots'] = async (args) => {
  const { propertyId, manageToken } = args
  const span = validateDateRange(args.from, args.to)
  const moving = manageToken
    ? await findShowing({ ...whereManageToken(manageToken), propertyId })
    : null
  return findFreeSlots({ propertyId, span, agentId: moving?.agentId, exceptShowingId: moving?.id })
}

export const bookableProperty: QueryResolvers['bookableProperty'] = async ({ id }) => {
  const property = await db.property.findUnique({ where: { id } })
  return property && toPublicProperty(property)
}

export const clientShowing: QueryResolvers['clientShowing'] = (args) =>
  findShowing(whereManageToken(args.manageToken))

export const moveMyShowing: MutationResolvers['moveMyShowing'] = async (args) =>
  moveShowing(await requireShowing(whereManageToken(args.manageToken)), args.startsAt, 'client')

export const approvalRequest: QueryResolvers['approvalRequest'] = ({ token }) =>
  findShowing({ approvalTokenHash: sha256(token), endsAt: { gt: new Date() } })

export const answerApprovalRequest: MutationResolvers['answerApprovalRequest'] = ({
  token,
  approve,
}) => answerApprovalLink(token, approve)

export const BookableProperty: Complete<BookablePropertyRelationResolvers> = {
  agentName,
  brokerageName: () => loadBrokerageName(db),
  consentWording: () => loadConsentText(db),
  needsApproval: (_args, { root }) => isApprovalRequired(root),
}

export const ClientShowing: Complete<ClientShowingRelationResolvers> = {
  agentName,
  agentPhone: (_args, { root }) => loadAgentPhone(db, root.agentId),
  changeable: (_args, { root }) => isShowingChangeable(root),
  icsUrl: (_args, { root }) => buildShowingIcsUrl(root.id),
  property: (_args, { root }) => ({
    ...root.property,
    address: formatAddressForClient(root),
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
