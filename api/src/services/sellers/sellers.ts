import type {
  FeedbackFormRelationResolvers,
  FeedbackRelationResolvers,
  MutationResolvers,
  QueryResolvers,
  SellerReportContentRelationResolvers,
  SellerReportLinkRelationResolvers,
} from 'types/graphql'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { ownProperty } from 'src/domain/scheduling/properties'
import * as feedback from 'src/domain/selling/feedback'
import { funnels as loadFunnels } from 'src/domain/selling/funnel'
import { reportUrl } from 'src/domain/selling/links'
import { readReport, revokeReport, shareReport } from 'src/domain/selling/report'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { MAX_PAGE_SIZE } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { currentRequest } from 'src/server/request'
import { agentName, type Complete } from 'src/server/resolvers'

export const feedbackForm: QueryResolvers['feedbackForm'] = ({ token }) =>
  feedback.showingToRate(token)

export const giveFeedback: MutationResolvers['giveFeedback'] = async ({ token, input }) => {
  await feedback.giveFeedback(token, input, clientAddress(currentRequest()))
  return true
}

export const feedbackOn: QueryResolvers['feedbackOn'] = async ({ propertyId }) => {
  await ownProperty(actor(), propertyId)
  return db.feedback.findMany({
    where: { showing: { propertyId } },
    orderBy: { at: 'desc' },
    take: MAX_PAGE_SIZE,
  })
}

export const shareFeedback: MutationResolvers['shareFeedback'] = (args) =>
  feedback.shareFeedback(actor(), args.showingId, args.shared, args.comment)

export const sellerReport: QueryResolvers['sellerReport'] = ({ token }) => readReport(token)

export const sellerReportLink: QueryResolvers['sellerReportLink'] = ({ propertyId }) =>
  db.sellerReport.findUnique({ where: { propertyId, property: { agentId: ownerFilter(actor()) } } })

export const shareSellerReport: MutationResolvers['shareSellerReport'] = (args) =>
  shareReport(actor(), args.propertyId, args.input)

export const revokeSellerReport: MutationResolvers['revokeSellerReport'] = async ({
  propertyId,
}) => {
  await revokeReport(actor(), propertyId)
  return true
}

export const funnels: QueryResolvers['funnels'] = (args) =>
  loadFunnels({ agentId: ownerFilter(actor()), propertyId: args.propertyId })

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
  url: (_args, { root }) => reportUrl(root.id),
}

export const SellerReportContent: Complete<SellerReportContentRelationResolvers> = {
  agentName,
  brokerageName: () => brokerageName(db),
}
