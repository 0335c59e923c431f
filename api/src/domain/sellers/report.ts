import type { PriceOpinion, Property, SellerReport } from '@prisma/client'
import { DateTime } from 'luxon'
import { z } from 'zod'

import { requireOwnProperty } from 'src/domain/properties'
import { whereCompletedShowing, whereUpcomingShowing } from 'src/domain/showings'
import type { Actor } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { MAX_PAGE_SIZE } from 'src/lib/paging'
import { phone } from 'src/lib/phone'
import { readSignedId } from 'src/lib/signedId'
import { email, optional, validate } from 'src/lib/validation'

import { loadFunnels, type NetworkFunnel } from './funnels'
import { SELLER_REPORT_TOKEN_PURPOSE } from './links'

const WEEKS_SHOWN = { least: 4, most: 12 }

/** Holds only counts and shared comments. It must not reveal who visited or when. */
export interface SellerReportData
  extends Pick<Property, 'address' | 'timeZone' | 'photoUrl' | 'agentId'> {
  showingsHeld: number
  showingsComing: number
  openHouseVisitors: number
  weeks: { startsOn: string; showings: number }[]
  feedback: { rating: number; price: PriceOpinion | null; comment: string | null }[]
  networks: Pick<NetworkFunnel, 'network' | 'posts' | 'visits'>[]
}

const weeklyRecipientsInput = z.object({
  weeklyPhone: optional(phone()),
  weeklyEmail: optional(email()),
})

/** Saves who gets the weekly report, and creates the report's link if there is none. */
export async function saveSellerReportLink(
  actor: Actor,
  propertyId: string,
  input: object
): Promise<SellerReport> {
  await requireOwnProperty(actor, propertyId)
  const data = validate(weeklyRecipientsInput, input)
  return db.sellerReport.upsert({
    where: { propertyId },
    create: { propertyId, ...data },
    update: data,
  })
}

export async function deleteSellerReportLink(actor: Actor, propertyId: string): Promise<void> {
  await requireOwnProperty(actor, propertyId)
  await db.sellerReport.deleteMany({ where: { propertyId } })
}

function countByWeek(starts: Date[], zone: string, now: Date): SellerReportData['weeks'] {
  const toWeekStart = (moment: Date): DateTime =>
    DateTime.fromJSDate(moment, { zone }).startOf('week')
  const mondays = starts.map((start) => toWeekStart(start).toISODate())
  const weeks = Array.from({ length: WEEKS_SHOWN.most }, (_, i) => {
    const startsOn = toWeekStart(now)
      .minus({ weeks: WEEKS_SHOWN.most - 1 - i })
      .toISODate() as string
    return { startsOn, showings: mondays.filter((monday) => monday === startsOn).length }
  })
  while (weeks.length > WEEKS_SHOWN.least && weeks[0].showings === 0) weeks.shift()
  return weeks
}

function sumByNetwork(rows: NetworkFunnel[]): SellerReportData['networks'] {
  return [...new Set(rows.map(({ network }) => network))].map((network) => {
    const own = rows.filter((row) => row.network === network)
    const total = (field: 'posts' | 'visits'): number =>
      own.reduce((sum, row) => sum + row[field], 0)
    return { network, posts: total('posts'), visits: total('visits') }
  })
}

export async function loadSellerReport(token: string): Promise<SellerReportData | null> {
  const id = readSignedId(SELLER_REPORT_TOKEN_PURPOSE, token)
  const report =
    id && (await db.sellerReport.findUnique({ where: { id }, include: { property: true } }))
  if (!report) return null
  const { id: propertyId, address, timeZone, photoUrl, agentId } = report.property
  const [showings, showingsComing, openHouseVisitors, feedback, listings] = await Promise.all([
    db.showing.findMany({
      where: { ...whereCompletedShowing(), propertyId },
      select: { startsAt: true },
    }),
    db.showing.count({ where: { ...whereUpcomingShowing(), propertyId, status: 'confirmed' } }),
    db.signIn.count({ where: { openHouse: { propertyId } } }),
    db.feedback.findMany({
      where: { shared: true, showing: { propertyId } },
      orderBy: { at: 'desc' },
      take: MAX_PAGE_SIZE,
    }),
    loadFunnels({ propertyId }),
  ])
  return {
    address,
    timeZone,
    photoUrl,
    agentId,
    showingsHeld: showings.length,
    showingsComing,
    openHouseVisitors,
    weeks: countByWeek(
      showings.map(({ startsAt }) => startsAt),
      timeZone,
      new Date()
    ),
    feedback: feedback.map(({ rating, price, sharedComment }) => ({
      rating,
      price,
      comment: sharedComment,
    })),
    networks: sumByNetwork(listings.flatMap(({ networks }) => networks)),
  }
}
