import type { CalendarEvent } from '@prisma/client'

import { attendeesOf } from 'src/domain/calendars/events'

import { type Company, isColleague, loadCompany } from '../colleagues'
import type { Guest, MeetingSource } from '../meeting'
import type { Cause } from '../reasons'

const MAX_GUESTS = 10

export const eventSubject = (id: string): string => `event:${id}`

/** Who of an event should get a text, or why nobody should. */
export function qualify(event: CalendarEvent, company: Company): Guest[] | Cause {
  const invited = attendeesOf(event)
  const outside = invited.filter(({ email, resource }) => !resource && !isColleague(company, email))
  const coming = outside.filter(({ response }) => response !== 'declined')

  if (event.status === 'canceled') return 'meeting_canceled'
  if (event.allDay) return 'all_day'
  if (invited.length === 0) return 'nobody_invited'
  if (outside.length === 0) return 'colleagues_only'
  if (event.status !== 'confirmed') return 'unconfirmed'
  if (event.response === 'declined') return 'agent_declined'
  if (event.endsAt <= event.startsAt) return 'no_end'
  if (coming.length === 0) return 'all_declined'
  if (coming.length > MAX_GUESTS) return 'crowd'
  return coming.map(({ email, name }) => ({ key: email, email, name }))
}

export const eventMeeting: MeetingSource = async (tx, id) => {
  const event = await tx.calendarEvent.findUnique({ where: { id }, include: { calendar: true } })
  // Our own events are followed up as the showings that they stand for.
  if (!event || event.subject) return null
  const guests = qualify(event, await loadCompany(tx))
  return {
    subject: eventSubject(id),
    agentId: event.agentId,
    title: event.title,
    // A video link in the location is not a place to thank someone for visiting.
    address: /:\/\/|\b(teams|zoom|google meet)\b/i.test(event.location ?? '')
      ? null
      : event.location,
    endsAt: event.endsAt,
    calendar: event.calendar,
    ...(Array.isArray(guests) ? { guests, objection: null } : { guests: [], objection: guests }),
  }
}
