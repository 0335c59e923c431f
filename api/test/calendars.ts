import { Prisma } from '@prisma/client'

import { buildCachedBusySql } from 'src/domain/calendars/busyTimes'
import {
  ownEventChangedJob,
  ownEventDeletedJob,
  eventsChangedJob,
} from 'src/domain/calendars/events'
import { putOwnEvent, removeOwnEvent } from 'src/domain/calendars/ownEvents/ownEvents'
import { pollCalendars, syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { calendarsWorker } from 'src/domain/calendars/worker'
import { onJob } from 'src/domain/outbox/areaWorker'
import { db } from 'src/lib/db'
import { HOUR, MINUTE, type Span } from 'src/lib/time'
import { connectSimulatedCalendar } from 'src/sandbox/calendars/connect'
import { controlCalendar } from 'src/sandbox/calendars/controlCalendar'
import { googleSimulator } from 'src/sandbox/google/simulator'
import { microsoftSimulator } from 'src/sandbox/microsoft/simulator'

import { setNow } from './clock'
import { createAgent } from './database'
import { testWorker } from './jobs'
import { useSimulator } from './simulators'

export const SERVICES = ['google', 'microsoft'] as const

/** Returns an hour on a day of January 2027, in UTC. The clock starts on the 4th. */
export const utcTime = (day: number, hour: number) => new Date(Date.UTC(2027, 0, day) + hour * HOUR)
export const hourSpan = (day: number, from: number) => ({
  start: +utcTime(day, from),
  end: +utcTime(day, from + 1),
})
export const hourEvent = (day: number, from: number) => ({
  start: utcTime(day, from).toISOString(),
  end: utcTime(day, from + 1).toISOString(),
})
export const JANUARY = { start: +utcTime(1, 0), end: +utcTime(32, 0) }

/** Returns the busy times that slot lists read from the event cache. */
export async function loadCachedBusyTimes(agentId: string, { start, end }: Span) {
  const rows = await db.$queryRaw<{ startsAt: Date; endsAt: Date }[]>`
    ${buildCachedBusySql(Prisma.sql`${agentId}`, new Date(start), new Date(end))} order by 1`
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
  const worker = testWorker(calendarsWorker, {
    handlers: [
      onJob(ownEventChangedJob, async (payload) => received.moved.push(payload)),
      onJob(ownEventDeletedJob, async (payload) => received.deleted.push(payload)),
      onJob(eventsChangedJob, async ({ eventIds }) => received.changed.push(...eventIds)),
    ],
  })
  beforeEach(() => {
    setNow(utcTime(4, 15))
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
    const calendar = await connectSimulatedCalendar(agent, service)
    await worker.runDue()
    const simulator = simulators[service]()
    const sendCommand = (command, input = {}): Promise<never> =>
      controlCalendar(service, command, {
        account: agent.email,
        calendarId: calendar.externalId,
        ...input,
      }) as never
    return {
      agent,
      calendar,
      simulator,
      sendCommand,
      stored: () => simulator.state.calendars[calendar.externalId],
      add: async (...events) =>
        (await controlCalendar(service, 'addEvents', { calendarId: calendar.externalId, events }))
          .eventIds,
      change: (eventId, changes) => sendCommand('changeEvent', { eventId, changes }),
      remove: (eventId) => sendCommand('deleteEvent', { eventId }),
      events: (calendarId = calendar.externalId) =>
        controlCalendar(service, 'listEvents', {
          calendarId,
          from: utcTime(1, 0).toISOString(),
          to: utcTime(32, 0).toISOString(),
        }),
      reconnect: () => connectSimulatedCalendar(agent, service),
    }
  }

  return { simulators, worker, received, sync, pollAfter, connected }
}

export const putTestEvent = (agent, day: number, from: number, overrides = {}) =>
  db.$transaction((tx) =>
    putOwnEvent(tx, {
      subject: SUBJECT,
      agentId: agent.id,
      title: 'Showing: 1 Example Lane - Avery Sample',
      description: 'Phone: (512) 555-0142',
      location: '1 Example Lane',
      startsAt: utcTime(day, from),
      endsAt: utcTime(day, from + 1),
      timeZone: 'America/Chicago',
      ...overrides,
    })
  )

export const removeTestEvent = (subject = SUBJECT) =>
  db.$transaction((tx) => removeOwnEvent(tx, subject))
