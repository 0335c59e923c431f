import type { Prisma } from '@prisma/client'

import { subjectOf } from 'src/domain/scheduling/links'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { MAX_DELAY } from './assess'
import { PLAN_AHEAD, PLAN_BEHIND, planMeetings } from './plan'
import { causesOf } from './reasons'
import { eventSubject } from './sources/event'

const planned = (): { gte: Date; lte: Date } => ({
  gte: fromNow(-PLAN_BEHIND),
  lte: fromNow(PLAN_AHEAD),
})

async function meetingsWith(where: Prisma.FollowUpWhereInput): Promise<string[]> {
  return (await db.followUp.groupBy({ by: 'meeting', where })).map(({ meeting }) => meeting)
}

async function eventsInWindow(id?: { in: string[] }): Promise<string[]> {
  const events = await db.calendarEvent.findMany({
    where: { id, endsAt: planned(), subject: null, status: { not: 'canceled' } },
    select: { id: true },
  })
  return events.map((event) => eventSubject(event.id))
}

/** Ignores new events outside the planning window, which keeps a first sync cheap. */
export async function planChangedEvents(changed: {
  agentId: string
  eventIds: string[]
}): Promise<void> {
  const { agentId, eventIds } = changed
  await planMeetings([
    ...(await eventsInWindow({ in: eventIds })),
    ...(await meetingsWith({ meeting: { in: eventIds.map(eventSubject) } })),
    // The duplicate event that had the follow-up may have been deleted.
    ...(await meetingsWith({ agentId, cause: 'listed_twice', meetingEndsAt: { gt: new Date() } })),
  ])
}

export async function replan({ agentId }: { agentId: string | null }): Promise<void> {
  const open = [{ status: 'scheduled' as const }, { sendAt: { gt: fromNow(-MAX_DELAY) } }]
  await planMeetings(await meetingsWith({ agentId: agentId ?? undefined, OR: open }))
}

/** Marks a sent follow-up as skipped if its text was blocked later or expired during an outage. */
async function noteStoppedTexts(): Promise<void> {
  await db.$executeRaw`
    update "FollowUp" follow_up set status = 'skipped',
      cause = case when message."expiresAt" <= message."updatedAt" then 'too_late' else 'not_sent' end
    from "Message" message
    where message.id = follow_up."messageId" and follow_up.status = 'sent'
      and follow_up."sendAt" > ${fromNow(-7 * DAY)} and message.status in ('canceled', 'suppressed')`
}

/** Plans meetings that have entered the planning window, and rechecks due or fixable follow-ups. */
export async function review(): Promise<void> {
  const showings = await db.showing.findMany({
    where: { endsAt: planned(), status: { notIn: ['canceled', 'declined'] } },
    select: { id: true },
  })
  const near = [...(await eventsInWindow()), ...showings.map(({ id }) => subjectOf(id))]
  const known = new Set(await meetingsWith({ meetingEndsAt: planned() }))
  const soon = { gt: fromNow(-MAX_DELAY), lt: fromNow(2 * DAY) }
  const waiting = await meetingsWith({
    OR: [
      { status: 'scheduled', sendAt: { lte: new Date() } },
      { cause: { in: causesOf('fixable') }, sendAt: soon },
    ],
  })
  await planMeetings([...waiting, ...near.filter((subject) => !known.has(subject))])
  await noteStoppedTexts()
}
