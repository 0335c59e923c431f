import { DateTime } from 'luxon'

import { queueEmail } from 'src/domain/email'
import { renderTemplate } from 'src/domain/templates'
import { queueText } from 'src/domain/texting'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR } from 'src/lib/time'

import { buildSellerReportUrl } from './links'
import { weeklyReportTemplate } from './templates'

const DAYTIME = { from: 10, until: 18 }

/**
 * Runs hourly. Each send's key includes the week, so the link is sent on Monday morning, or at the
 * next daytime hour if Porchlight was down. Reports stop a week after the last showing of a home
 * that is closed to booking.
 */
export async function sendWeeklyReports(): Promise<void> {
  const active = [
    { bookingOpen: true },
    { showings: { some: { endsAt: { gt: fromNow(-7 * DAY) } } } },
  ]
  const reports = await db.sellerReport.findMany({
    where: {
      property: { OR: active },
      OR: [{ weeklyPhone: { not: null } }, { weeklyEmail: { not: null } }],
    },
    include: { property: true },
  })
  for (const { id, weeklyPhone, weeklyEmail, property } of reports) {
    const { address, agentId, timeZone } = property
    const now = DateTime.now().setZone(timeZone)
    if (now.hour < DAYTIME.from || now.hour >= DAYTIME.until) continue
    const week = {
      key: `seller-report:${id}:${now.toFormat("kkkk-'W'WW")}`,
      wantedSince: now.startOf('week').set({ hour: DAYTIME.from }).toJSDate(),
    }

    await db.$transaction(async (tx) => {
      const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
      const values = { address, agent_name: agent.name, link: buildSellerReportUrl(id) }
      const body = await renderTemplate(tx, weeklyReportTemplate, values)
      if (weeklyPhone) {
        const expiresAt = fromNow(2 * HOUR)
        await queueText(tx, {
          ...week,
          agentId,
          body,
          expiresAt,
          to: weeklyPhone,
          purpose: 'notice',
        })
      }
      if (weeklyEmail) {
        const subject = `Your weekly report on ${address}`
        await queueEmail(tx, { ...week, subject, ownerId: agentId, to: weeklyEmail, text: body })
      }
    })
  }
}
