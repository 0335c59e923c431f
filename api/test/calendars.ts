import { Prisma } from '@prisma/client'

import { knownBusySql } from 'src/domain/calendars/busy'
import { ownEventChanged, ownEventDeleted, eventsChanged } from 'src/domain/calendars/events'
import { pollCalendars, syncAllCalendars } from 'src/domain/calendars/polling'
import { putEvent, removeEvent } from 'src/domain/calendars/writes'
import { db } from 'src/lib/db'
import { HOUR, MINUTE, type Span } from 'src/lib/time'
import { tellCalendar } from 'src/sandbox/calendars/client'
import { connectSimulated } from 'src/sandbox/calendars/connect'
import { googleSimulator } from 'src/sandbox/google/simulator'
import { microsoftSimulator } from 'src/sandbox/microsoft/simulator'
import { on } from 'src/tasks/area'
import { calendars } from 'src/tasks/calendars'

import { setNow } from './clock'
import { createAgent } from './database'
import { testWorker } from './jobs'
import { useSimulator } from './simulators'

export const SERVICES = ['google', 'microsoft'] as const

/** Returns an hour on a day of January 2027, in UTC. The clock starts on the 4th. */
export const at = (day: number, hour: number) => new Date(Date.UTC(2027, 0, day) + hour * HOUR)
export const hour = (day: number, from: number) => ({
  start: +at(day, from),
  end: +at(day, from + 1),
})
export const draftAt = (day: number, from: number) => ({
  start: at(day, from).toISOString(),
  end: at(day, from + 1).toISOString(),
})
export const JANUARY = { start: +at(1, 0), end: +at(32, 0) }

/** Returns the busy times that slot lists read from the event cache. */
export async function knownBusyTimes(agentId: string, { start, end }: Span) {
  const rows = await db.$queryRaw<{ startsAt: Date; endsAt: Date }[]>`
    ${knownBusySql(Prisma.sql`${agentId}`, new Date(start), new Date(end))} order by 1`
  return rows.map(({ startsAt, endsAt }) => ({ start: +startsAt, end: +endsAt }))
}
export const SUBJECT = 'showing:1'

/** Starts both simulators and a worker. `received` collects the jobs meant for other areas. */
export function useCalendars() {
  const simulators = {
    google: useSimulator(googleSimulator),
    microsoft: useSimulator(microsoftSimulator),
  }
  const received = { moved: [], deleted: [], changed: [] }
  const worker = testWorker(calendars, {
    handlers: [
      on(ownEventChanged, async (payload) => received.moved.push(payload)),
      on(ownEventDeleted, async (payload) => received.deleted.push(payload)),
      on(eventsChanged, async ({ eventIds }) => received.changed.push(...eventIds)),
    ],
  })
  beforeEach(() => {
    setNow(at(4, 15))
    Object.assign(received, { moved: [], deleted: [], changed: [] })
  })

  async function sync() {
    await syncAllCalendars(db)
    await worker.runFor(5000)
  }

  async function pollAfter(minutes: number) {
    await worker.runFor(minutes * MINUTE)
    await pollCalendars()
    await worker.runDue()
  }

  /** Returns an agent with a synced calendar, and functions that edit it as its owner would. */
  async function connected(service: (typeof SERVICES)[number], existing?) {
    const agent = existing ?? (await createAgent())
    const calendar = await connectSimulated(agent, service)
    await worker.runDue()
    const simulator = simulators[service]()
    const tell = (command, input = {}): Promise<never> =>
      tellCalendar(service, command, {
        account: agent.email,
        calendarId: calendar.externalId,
        ...input,
      }) as never
    return {
      agent,
      calendar,
      simulator,
      tell,
      stored: () => simulator.state.calendars[calendar.externalId],
      add: async (...events) =>
        (await tellCalendar(service, 'addEvents', { calendarId: calendar.externalId, events }))
          .eventIds,
      change: (eventId, changes) => tell('changeEvent', { eventId, changes }),
      remove: (eventId) => tell('deleteEvent', { eventId }),
      events: (calendarId = calendar.externalId) =>
        tellCalendar(service, 'listEvents', {
          calendarId,
          from: at(1, 0).toISOString(),
          to: at(32, 0).toISOString(),
        }),
      reconnect: () => connectSimulated(agent, service),
    }
  }

  return { simulators, worker, received, sync, pollAfter, connected }
}

export const wishShowing = (agent, day: number, from: number, overrides = {}) =>
  db.$transaction((tx) =>
    putEvent(tx, {
      subject: SUBJECT,
      agentId: agent.id,
      title: 'Showing: 1 Example Lane - Avery Sample',
      description: 'Phone: (512) 555-0142',
      location: '1 Example Lane',
      startsAt: at(day, from),
      endsAt: at(day, from + 1),
      timeZone: 'America/Chicago',
      ...overrides,
    })
  )

export const cancelShowingEvent = (subject = SUBJECT) =>
  db.$transaction((tx) => removeEvent(tx, subject))
