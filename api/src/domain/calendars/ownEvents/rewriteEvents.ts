import type { Prisma } from '@prisma/client'

import { db } from 'src/lib/db'
import { defineJob } from 'src/lib/queue'

import { planCalendarWrites } from './placements'

export const rewriteEventsJob = defineJob<{ agentId: string }>(
  'rewriteEvents',
  'Writing showings to a calendar'
)

async function planUpcomingWrites(where: Prisma.OwnEventWhereInput): Promise<void> {
  const events = await db.ownEvent.findMany({
    where: { AND: where, endsAt: { gt: new Date() } },
    select: { subject: true },
    orderBy: { startsAt: 'asc' },
  })
  for (const { subject } of events) await db.$transaction((tx) => planCalendarWrites(tx, subject))
}

/** Queues missing writes after an agent connects, reconnects or changes their showings calendar. */
export const rewriteEvents = (agentId: string): Promise<void> =>
  planUpcomingWrites({ OR: [{ agentId }, { placements: { some: { calendar: { agentId } } } }] })

/** Writes events that were missed because a booking committed while its agent was connecting. */
export async function writeMissingEvents(): Promise<void> {
  const targets = await db.calendar.findMany({
    where: { receivesShowings: true },
    select: { agentId: true },
  })
  await planUpcomingWrites({
    agentId: { in: targets.map(({ agentId }) => agentId) },
    removed: false,
    placements: { none: { state: 'wanted' } },
  })
}
