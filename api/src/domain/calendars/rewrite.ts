import type { Prisma } from '@prisma/client'

import { db } from 'src/lib/db'
import { defineJob } from 'src/lib/queue'

import { planWrites } from './placements'

export const rewriteEventsJob = defineJob<{ agentId: string }>(
  'rewriteEvents',
  'Writing showings to a calendar'
)

async function planComing(where: Prisma.OwnEventWhereInput): Promise<void> {
  const events = await db.ownEvent.findMany({
    where: { AND: where, endsAt: { gt: new Date() } },
    select: { subject: true },
    orderBy: { startsAt: 'asc' },
  })
  for (const { subject } of events) await db.$transaction((tx) => planWrites(tx, subject))
}

/** Queues missing writes after an agent connects, reconnects or changes their showings calendar. */
export const rewriteEvents = (agentId: string): Promise<void> =>
  planComing({ OR: [{ agentId }, { placements: { some: { calendar: { agentId } } } }] })

/** Writes events that were missed because a booking committed while its agent was connecting. */
export async function placeUnplacedEvents(): Promise<void> {
  const targets = await db.calendar.findMany({
    where: { receivesShowings: true },
    select: { agentId: true },
  })
  await planComing({
    agentId: { in: targets.map(({ agentId }) => agentId) },
    removed: false,
    placements: { none: { state: 'wanted' } },
  })
}
