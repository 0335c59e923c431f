import type { Showing, ShowingStatus } from '@prisma/client'

import { feedbackUrl, subjectOf } from 'src/domain/scheduling/links'
import { AT_PROPERTY } from 'src/domain/scheduling/showing'
import type { Tx } from 'src/lib/db'
import { fromNow } from 'src/lib/time'

import { MAX_DELAY } from '../assess'
import type { MeetingSource } from '../meeting'
import type { Cause } from '../reasons'

const BY_STATUS: Partial<Record<ShowingStatus, Cause>> = {
  requested: 'unconfirmed',
  declined: 'meeting_canceled',
  canceled: 'meeting_canceled',
  no_show: 'no_show',
}

async function objectionTo(tx: Tx, showing: Showing): Promise<Cause | null> {
  const { status, textClient, tourId, startsAt } = showing
  const blocker = BY_STATUS[status] ?? (textClient ? null : 'declined_texts')
  if (blocker || !tourId) return blocker
  const later = await tx.showing.count({
    where: { tourId, startsAt: { gt: startsAt }, status: { in: ['confirmed', 'completed'] } },
  })
  return later > 0 ? 'later_stop' : null
}

export const showingMeeting: MeetingSource = async (tx, id) => {
  const showing = await tx.showing.findUnique({ where: { id }, include: AT_PROPERTY })
  if (!showing) return null
  const blocker = await objectionTo(tx, showing)
  const client = {
    key: 'client',
    name: showing.clientName,
    email: showing.clientEmail,
    contact: { id: showing.contactId, phone: showing.clientPhone },
  }
  return {
    subject: subjectOf(id),
    agentId: showing.agentId,
    title: `Showing: ${showing.property.address}`,
    address: showing.property.address,
    endsAt: showing.endsAt,
    guests: [client],
    blocker,
    feedbackLink: feedbackUrl(id),
  }
}

/** Returns this showing and the client's tour stops, since a change can make another stop last. */
export async function showingsAffectedBy(tx: Tx, showingId: string): Promise<string[]> {
  const showing = await tx.showing.findUnique({ where: { id: showingId } })
  const others = showing ? { tourId: { not: null }, clientPhone: showing.clientPhone } : { id: '' }
  const stops = await tx.showing.findMany({
    where: { OR: [{ id: showingId }, { ...others, endsAt: { gt: fromNow(-MAX_DELAY) } }] },
    select: { id: true },
  })
  return stops.map(({ id }) => subjectOf(id))
}
