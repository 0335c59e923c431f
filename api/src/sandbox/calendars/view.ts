import type { CalendarService } from '@prisma/client'

import type { ConnectedCalendar } from 'src/domain/calendars/overview'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR } from 'src/lib/time'

import { tellCalendar } from './client'
import type { SimulatedEvent } from './commands'

const MAX_EVENTS = 200

export interface SandboxCalendar extends ConnectedCalendar {
  agentName: string
  service: CalendarService
  failing: boolean
  revoked: boolean
  events: (SimulatedEvent & { repeats: boolean; ours: boolean })[]
}

/** Reads the simulator and not the local copy, so that it shows what the provider really holds. */
export async function viewCalendar(calendar: ConnectedCalendar): Promise<SandboxCalendar> {
  const { service, account, viaServiceAccount } = calendar.connection
  const span = { from: fromNow(-12 * HOUR).toISOString(), to: fromNow(90 * DAY).toISOString() }
  const [{ failing, revoked, shared }, events, agent, placements] = await Promise.all([
    tellCalendar(service, 'accountStatus', { account }),
    tellCalendar(service, 'listEvents', { calendarId: calendar.externalId, ...span }),
    db.user.findUniqueOrThrow({ where: { id: calendar.agentId } }),
    db.eventPlacement.findMany({ where: { calendarId: calendar.id, endsAt: { gt: span.from } } }),
  ])
  const ourIds = new Set(placements.map(({ externalId, key }) => externalId ?? key))
  return {
    ...calendar,
    agentName: agent.name,
    service,
    failing,
    revoked: viaServiceAccount ? !shared : revoked,
    events: events
      .slice(0, MAX_EVENTS)
      .map((event) => ({ ...event, repeats: event.seriesId !== null, ours: ourIds.has(event.id) })),
  }
}
