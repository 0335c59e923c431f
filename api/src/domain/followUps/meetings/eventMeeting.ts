import type { CalendarEvent } from '@prisma/client'

import { readAttendees } from 'src/domain/calendars'
import type { Tx } from 'src/lib/db'

import type { FollowUpCause } from '../causes'
import { type Company, isColleague, loadCompany } from '../colleagues'

import type { Guest, MeetingLoader } from './meeting'

const MAX_GUESTS = 10

export const toEventSubject = (id: string): string => `event:${id}`

/** Returns the attendees who should get a text, or the reason why nobody should. */
function selectGuests(event: CalendarEvent, company: Company): Guest[] | FollowUpCause {
  const invited = readAttendees(event)
  const external = invited.filter(
    ({ email, resource }) => !resource && !isColleague(company, email)
  )
  const attending = external.filter(({ response }) => response !== 'declined')

  if (event.status === 'canceled') return 'meeting_canceled'
  if (event.allDay) return 'all_day'
  if (invited.length === 0) return 'nobody_invited'
  if (external.length === 0) return 'colleagues_only'
  if (event.status !== 'confirmed') return 'unconfirmed'
  if (event.response === 'declined') return 'agent_declined'
  if (event.endsAt <= event.startsAt) return 'no_end'
  if (attending.length === 0) return 'all_declined'
  if (attending.length > MAX_GUESTS) return 'crowd'
  return attending.map(({ email, name }) => ({ key: email, email, name }))
}

/**
 * An invitation can be in several of the agent's calendars. Only the copy in the calendar that was
 * checked first gets a follow-up.
 */
async function isDuplicateEvent(tx: Tx, event: CalendarEvent, company: Company): Promise<boolean> {
  const { id, agentId, uid, startsAt } = event
  if (!uid) return false
  const copies = await tx.calendarEvent.findMany({
    where: { agentId, startsAt, uid },
    orderBy: [{ calendar: { checkedSince: 'asc' } }, { id: 'asc' }],
  })
  return copies.find((copy) => Array.isArray(selectGuests(copy, company)))?.id !== id
}

export const loadEventMeeting: MeetingLoader = async (tx, id) => {
  const event = await tx.calendarEvent.findUnique({ where: { id }, include: { calendar: true } })
  // Porchlight's own events are followed up as showings instead.
  if (!event || event.subject) return null
  const company = await loadCompany(tx)
  let guests = selectGuests(event, company)
  if (Array.isArray(guests) && (await isDuplicateEvent(tx, event, company))) guests = 'listed_twice'
  return {
    subject: toEventSubject(id),
    agentId: event.agentId,
    title: event.title,
    // A video call's location is not an address to thank someone for visiting.
    address: /:\/\/|\b(teams|zoom|google meet)\b/i.test(event.location ?? '')
      ? null
      : event.location,
    endsAt: event.endsAt,
    calendar: event.calendar,
    ...(Array.isArray(guests) ? { guests, blocker: null } : { guests: [], blocker: guests }),
  }
}
