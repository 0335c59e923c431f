import type { Prisma } from '@prisma/client'

import { toShowingSubject } from 'src/domain/showings'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'

import { listCausesOfKind } from './causes'
import { MAX_FOLLOW_UP_DELAY } from './evaluateFollowUp'
import { toEventSubject } from './meetings/eventMeeting'
import { PLAN_AHEAD, PLAN_BEHIND, planFollowUps } from './planFollowUps'

const whereInPlanningWindow = (): { gte: Date; lte: Date } => ({
  gte: fromNow(-PLAN_BEHIND),
  lte: fromNow(PLAN_AHEAD),
})

async function listMeetingSubjects(where: Prisma.FollowUpWhereInput): Promise<string[]> {
  return (await db.followUp.groupBy({ by: 'meeting', where })).map(({ meeting }) => meeting)
}

async function listEventSubjectsInWindow(id?: { in: string[] }): Promise<string[]> {
  const events = await db.calendarEvent.findMany({
    where: { id, endsAt: whereInPlanningWindow(), subject: null, status: { not: 'canceled' } },
    select: { id: true },
  })
  return events.map((event) => toEventSubject(event.id))
}

/** Ignores new events outside the planning window, which keeps a first sync cheap. */
export async function planChangedEvents(changed: {
  agentId: string
  eventIds: string[]
}): Promise<void> {
  const { agentId, eventIds } = changed
  await planFollowUps([
    ...(await listEventSubjectsInWindow({ in: eventIds })),
    ...(await listMeetingSubjects({ meeting: { in: eventIds.map(toEventSubject) } })),
    // The duplicate event that had the follow-up may have been deleted.
    ...(await listMeetingSubjects({
      agentId,
      cause: 'listed_twice',
      meetingEndsAt: { gt: new Date() },
    })),
  ])
}

export async function replanAgentFollowUps({ agentId }: { agentId: string | null }): Promise<void> {
  const open = [{ status: 'scheduled' as const }, { sendAt: { gt: fromNow(-MAX_FOLLOW_UP_DELAY) } }]
  await planFollowUps(await listMeetingSubjects({ agentId: agentId ?? undefined, OR: open }))
}

/** Marks a sent follow-up as skipped if its text was blocked later or expired during an outage. */
async function skipFollowUpsWithStoppedTexts(): Promise<void> {
  await db.$executeRaw`
    update "FollowUp" follow_up set status = 'skipped',
      cause = case when message."expiresAt" <= message."updatedAt" then 'too_late' else 'not_sent' end
    from "Message" message
    where message.id = follow_up."messageId" and follow_up.status = 'sent'
      and follow_up."sendAt" > ${fromNow(-7 * DAY)} and message.status in ('canceled', 'suppressed')`
}

/** Plans meetings that have entered the planning window, and rechecks due or fixable follow-ups. */
export async function sweepFollowUps(): Promise<void> {
  const showings = await db.showing.findMany({
    where: { endsAt: whereInPlanningWindow(), status: { notIn: ['canceled', 'declined'] } },
    select: { id: true },
  })
  const near = [
    ...(await listEventSubjectsInWindow()),
    ...showings.map(({ id }) => toShowingSubject(id)),
  ]
  const known = new Set(await listMeetingSubjects({ meetingEndsAt: whereInPlanningWindow() }))
  const soon = { gt: fromNow(-MAX_FOLLOW_UP_DELAY), lt: fromNow(2 * DAY) }
  const waiting = await listMeetingSubjects({
    OR: [
      { status: 'scheduled', sendAt: { lte: new Date() } },
      { cause: { in: listCausesOfKind('fixable') }, sendAt: soon },
    ],
  })
  await planFollowUps([...waiting, ...near.filter((subject) => !known.has(subject))])
  await skipFollowUpsWithStoppedTexts()
}
