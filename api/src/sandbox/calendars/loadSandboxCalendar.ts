import type { CalendarService } from '@prisma/client'

import type { CalendarWithConnection } from 'src/domain/calendars/connections/overview'
import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR } from 'src/lib/time'

import type { SimulatedEvent } from './commands'
import { controlCalendar } from './controlCalendar'

const MAX_EVENTS = 200

interface SandboxCalendar extends CalendarWithConnection {
  agentName: string
  service: CalendarService
  failing: boolean
  revoked: boolean
  events: (SimulatedEvent & { repeats: boolean; ours: boolean })[]
}

/** Reads the simulator and not the local copy, so that it shows what the provider really holds. */
export async function loadSandboxCalendar(
  calendar: CalendarWithConnection
): Promise<SandboxCalendar> {
  const { service, account, viaServiceAccount } = calendar.connection
  const span = { from: fromNow(-12 * HOUR).toISOString(), to: fromNow(90 * DAY).toISOString() }
  const [{ failing, revoked, shared }, events, agent, placements] = await Promise.all([
    controlCalendar(service, 'accountStatus', { account }),
    controlCalendar(service, 'listEvents', { calendarId: calendar.externalId, ...span }),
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
