import type { Showing, ShowingStatus } from '@prisma/client'

import { buildFeedbackUrl, INCLUDE_PROPERTY, toShowingSubject } from 'src/domain/showings'
import type { Tx } from 'src/lib/db'
import { fromNow } from 'src/lib/time'

import type { FollowUpCause } from '../causes'
import { MAX_FOLLOW_UP_DELAY } from '../evaluateFollowUp'

import type { MeetingLoader } from './meeting'

const BLOCKER_BY_STATUS: Partial<Record<ShowingStatus, FollowUpCause>> = {
  requested: 'unconfirmed',
  declined: 'meeting_canceled',
  canceled: 'meeting_canceled',
  no_show: 'no_show',
}

async function findShowingBlocker(tx: Tx, showing: Showing): Promise<FollowUpCause | null> {
  const { status, textClient, tourId, startsAt } = showing
  const blocker = BLOCKER_BY_STATUS[status] ?? (textClient ? null : 'declined_texts')
  if (blocker || !tourId) return blocker
  const later = await tx.showing.count({
    where: { tourId, startsAt: { gt: startsAt }, status: { in: ['confirmed', 'completed'] } },
  })
  return later > 0 ? 'later_stop' : null
}

export const loadShowingMeeting: MeetingLoader = async (tx, id) => {
  const showing = await tx.showing.findUnique({ where: { id }, include: INCLUDE_PROPERTY })
  if (!showing) return null
  const blocker = await findShowingBlocker(tx, showing)
  const client = {
    key: 'client',
    name: showing.clientName,
    email: showing.clientEmail,
    contact: { id: showing.contactId, phone: showing.clientPhone },
  }
  return {
    subject: toShowingSubject(id),
    agentId: showing.agentId,
    title: `Showing: ${showing.property.address}`,
    address: showing.property.address,
    endsAt: showing.endsAt,
    guests: [client],
    blocker,
    feedbackLink: buildFeedbackUrl(id),
  }
}

/** Returns this showing and the client's tour stops, since a change can make another stop last. */
export async function listAffectedShowingSubjects(tx: Tx, showingId: string): Promise<string[]> {
  const showing = await tx.showing.findUnique({ where: { id: showingId } })
  const others = showing ? { tourId: { not: null }, clientPhone: showing.clientPhone } : { id: '' }
  const stops = await tx.showing.findMany({
    where: {
      OR: [{ id: showingId }, { ...others, endsAt: { gt: fromNow(-MAX_FOLLOW_UP_DELAY) } }],
    },
    select: { id: true },
  })
  return stops.map(({ id }) => toShowingSubject(id))
}
