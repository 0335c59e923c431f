import type {
  FeedbackFormRelationResolvers,
  FeedbackRelationResolvers,
  MutationResolvers,
  QueryResolvers,
  SellerReportContentRelationResolvers,
  SellerReportLinkRelationResolvers,
} from 'types/graphql'

import { loadBrokerageName } from 'src/domain/accounts/api'
import { requireOwnProperty } from 'src/domain/properties/api'
import * as feedback from 'src/domain/sellers/api'
import {
  deleteSellerReportLink,
  loadFunnels,
  loadSellerReport,
  saveSellerReportLink,
  buildSellerReportUrl,
} from 'src/domain/sellers/api'
import { getClientAddress } from 'src/http/endpoint'
import { getCurrentActor, getCurrentRequest } from 'src/http/graphql/context'
import { agentName, type Complete } from 'src/http/graphql/resolvers'
import { whereOwnedBy } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { MAX_PAGE_SIZE } from 'src/lib/paging'

export const feedbackForm: QueryResolvers['feedbackForm'] = ({ token }) =>
  feedback.findShowingToRate(token)

export const giveFeedback: MutationResolvers['giveFeedback'] = async ({ token, input }) => {
  await feedback.submitFeedback(token, input, getClientAddress(getCurrentRequest()))
  return true
}

export const feedbackOn: QueryResolvers['feedbackOn'] = async ({ propertyId }) => {
  await requireOwnProperty(getCurrentActor(), propertyId)
  return db.feedback.findMany({
    where: { showing: { propertyId } },
    orderBy: { at: 'desc' },
    take: MAX_PAGE_SIZE,
  })
}

export const shareFeedback: MutationResolvers['shareFeedback'] = (args) =>
  feedback.setFeedbackShared(getCurrentActor(), args.showingId, args.shared, args.comment)

export const sellerReport: QueryResolvers['sellerReport'] = ({ token }) => loadSellerReport(token)

export const sellerReportLink: QueryResolvers['sellerReportLink'] = ({ propertyId }) =>
  db.sellerReport.findUnique({
    where: { propertyId, property: { agentId: whereOwnedBy(getCurrentActor()) } },
  })

export const shareSellerReport: MutationResolvers['shareSellerReport'] = (args) =>
  saveSellerReportLink(getCurrentActor(), args.propertyId, args.input)

export const revokeSellerReport: MutationResolvers['revokeSellerReport'] = async ({
  propertyId,
}) => {
  await deleteSellerReportLink(getCurrentActor(), propertyId)
  return true
}

export const funnels: QueryResolvers['funnels'] = (args) =>
  loadFunnels({ agentId: whereOwnedBy(getCurrentActor()), propertyId: args.propertyId })

export const Feedback: Complete<FeedbackRelationResolvers> = {
  comment: (_args, { root }) => root.comment && decrypt(root.comment),
  clientName: async (_args, { root }) =>
    (await db.showing.findUnique({ where: { id: root.showingId } }))?.clientName ?? '',
}

export const FeedbackForm: Complete<FeedbackFormRelationResolvers> = {
  agentName,
  address: (_args, { root }) => root.property.address,
  rating: async (_args, { root }) =>
    (await db.feedback.findUnique({ where: { showingId: root.id } }))?.rating ?? null,
}

export const SellerReportLink: Complete<SellerReportLinkRelationResolvers> = {
  url: (_args, { root }) => buildSellerReportUrl(root.id),
}

export const SellerReportContent: Complete<SellerReportContentRelationResolvers> = {
  agentName,
  brokerageName: () => loadBrokerageName(db),
}
