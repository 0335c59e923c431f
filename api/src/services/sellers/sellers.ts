import type { Feedback as FeedbackRow, SellerReport } from '@prisma/client'

import { brokerageName } from 'src/domain/accounts/brokerage'
import { ownProperty } from 'src/domain/scheduling/properties'
import type { ShowingAt } from 'src/domain/scheduling/showing'
import * as feedback from 'src/domain/selling/feedback'
import * as funnel from 'src/domain/selling/funnel'
import { reportUrl } from 'src/domain/selling/links'
import { readReport, type Report, revokeReport, shareReport } from 'src/domain/selling/report'
import { ownerFilter } from 'src/lib/actor'
import { decrypt } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { MAX_PAGE_SIZE } from 'src/lib/paging'
import { actor } from 'src/server/actor'
import { clientAddress } from 'src/server/http'
import { currentRequest } from 'src/server/request'
import { agentName, type Parent } from 'src/server/resolvers'

type Token = { token: string }
type OfProperty = { propertyId: string }

export const feedbackForm = ({ token }: Token): Promise<ShowingAt | null> =>
  feedback.showingToRate(token)

export async function giveFeedback({ token, input }: Token & { input: object }): Promise<boolean> {
  await feedback.giveFeedback(token, input, clientAddress(currentRequest()))
  return true
}

export async function feedbackOn({ propertyId }: OfProperty): Promise<FeedbackRow[]> {
  await ownProperty(actor(), propertyId)
  return db.feedback.findMany({
    where: { showing: { propertyId } },
    orderBy: { at: 'desc' },
    take: MAX_PAGE_SIZE,
  })
}

export const shareFeedback = (args: {
  showingId: string
  shared: boolean
  comment?: string | null
}): Promise<FeedbackRow> =>
  feedback.shareFeedback(actor(), args.showingId, args.shared, args.comment)

export const sellerReport = ({ token }: Token): Promise<Report | null> => readReport(token)

export const sellerReportLink = ({ propertyId }: OfProperty): Promise<SellerReport | null> =>
  db.sellerReport.findUnique({ where: { propertyId, property: { agentId: ownerFilter(actor()) } } })

export const shareSellerReport = (args: OfProperty & { input: object }): Promise<SellerReport> =>
  shareReport(actor(), args.propertyId, args.input)

export async function revokeSellerReport({ propertyId }: OfProperty): Promise<boolean> {
  await revokeReport(actor(), propertyId)
  return true
}

export const funnels = (args: { propertyId?: string | null }): Promise<funnel.ListingFunnel[]> =>
  funnel.funnels({ agentId: ownerFilter(actor()), propertyId: args.propertyId })

export const Feedback = {
  comment: (_: unknown, { root }: Parent<FeedbackRow>): string | null =>
    root.comment && decrypt(root.comment),
  clientName: async (_: unknown, { root }: Parent<FeedbackRow>): Promise<string | undefined> =>
    (await db.showing.findUnique({ where: { id: root.showingId } }))?.clientName,
}

export const FeedbackForm = {
  agentName,
  address: (_: unknown, { root }: Parent<ShowingAt>): string => root.property.address,
  rating: async (_: unknown, { root }: Parent<ShowingAt>): Promise<number | undefined> =>
    (await db.feedback.findUnique({ where: { showingId: root.id } }))?.rating,
}

export const SellerReportLink = {
  url: (_: unknown, { root }: Parent<SellerReport>): string => reportUrl(root.id),
}

export const SellerReportContent = {
  agentName,
  brokerageName: (): Promise<string> => brokerageName(db),
}
