import ical, { ICalEventStatus } from 'ical-generator'

import { buildManageUrl } from '../links'
import type { ShowingWithProperty } from '../showing'

import { formatAddressForClient } from './notify'

/** The UID is fixed and the sequence rises, so importing again updates the client's entry. */
export function renderShowingIcs(showing: ShowingWithProperty, agentName: string): string {
  const address = formatAddressForClient(showing)
  const canceled = showing.status === 'canceled' || showing.status === 'declined'
  const activeStatus = showing.status === 'requested' ? 'TENTATIVE' : 'CONFIRMED'
  const calendar = ical({ prodId: { company: 'Porchlight', product: 'Showings' } })
  calendar.createEvent({
    id: showing.eventId,
    sequence: showing.revision,
    start: showing.startsAt,
    end: showing.endsAt,
    summary: `Showing: ${address}`,
    location: address,
    description: `With ${agentName}.\nTo move or cancel: ${buildManageUrl(showing.id)}`,
    status: ICalEventStatus[canceled ? 'CANCELLED' : activeStatus],
  })
  return calendar.toString()
}
