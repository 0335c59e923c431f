import type { MessagePurpose } from '@prisma/client'

import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { formatMoment } from 'src/lib/time'

import { describeChange, describeSource, withoutOthersEvidence } from './consentHistory'
import { visibleTo } from './search'
import type { TimelineSource } from './timeline'

const TEXT_TITLES: Record<MessagePurpose, string> = {
  inbound: 'Text received',
  manual: 'Text',
  confirmation: 'Confirmation',
  reminder: 'Reminder',
  follow_up: 'Follow-up',
  bulk: 'Bulk text',
  reply: 'Automatic reply',
  notice: 'Notice',
}

const texts: TimelineSource = async ({ actor, contact, toPageArgs }) => {
  const { where, ...window } = toPageArgs('at')
  const { id: contactId, agentId, phone } = contact
  // Matching by thread also finds texts from before the person was a contact.
  const threads = phone ? await db.thread.findMany({ where: { phone, agentId } }) : []
  const ofContact = [{ contactId }, ...threads.map(({ id }) => ({ threadId: id }))]
  const messages = await db.message.findMany({
    where: { AND: [where, visibleTo(actor)], OR: ofContact, purpose: { not: 'notice' } },
    ...window,
  })
  return messages.map((message) => ({
    id: message.id,
    kind: 'text',
    at: message.at,
    title: TEXT_TITLES[message.purpose],
    path: `/messages/${message.id}`,
    message,
  }))
}

const consentChanges: TimelineSource = async ({ actor, contact: { phone }, toPageArgs }) => {
  if (!phone) return []
  const { where, ...window } = toPageArgs('at')
  const events = await db.consentEvent.findMany({ where: { AND: where, phone }, ...window })
  return events.map((event) => ({
    id: event.id,
    kind: 'consent',
    at: event.at,
    title: describeChange(event),
    detail: [describeSource(event), withoutOthersEvidence(actor, event).wording]
      .filter(Boolean)
      .join(': '),
  }))
}

const showings: TimelineSource = async ({ actor, contact, toPageArgs }) => {
  const { where, ...window } = toPageArgs('createdAt')
  const booked = await db.showing.findMany({
    where: { AND: where, contactId: contact.id, agentId: ownerFilter(actor) },
    include: { property: true },
    ...window,
  })
  return booked.map(({ id, createdAt, startsAt, status, property }) => ({
    id,
    kind: 'showing',
    at: createdAt,
    title: `Showing at ${property.address}`,
    detail: `${formatMoment(startsAt, property.timeZone)}, ${status.replace('_', '-')}`,
    path: `/showings/${id}`,
  }))
}

export const TIMELINE_SOURCES: TimelineSource[] = [texts, consentChanges, showings]
