import { setTimeout } from 'node:timers/promises'

import type { Calendar, CalendarService } from '@prisma/client'
import { syncCalendar } from 'api/src/domain/calendars/sync/syncCalendar'
import { db } from 'api/src/lib/db'
import { DAY, MINUTE } from 'api/src/lib/time'
import type { EventDraft } from 'api/src/sandbox/calendars/commands'
import { connectSimulatedCalendar } from 'api/src/sandbox/calendars/connect'
import { controlCalendar } from 'api/src/sandbox/calendars/controlCalendar'

import { benchmark, type Figure } from './lib/benchmark'
import { startSandbox } from './lib/sandbox'
import { formatMs, percentile, timeOnce } from './lib/timing'

const SERVICES = { google: 'Google', microsoft: 'Microsoft' } as const

function createMeetings(count: number): EventDraft[] {
  return Array.from({ length: count }, (_, nth) => {
    const start = Date.now() + DAY + Math.floor((nth * 360 * DAY) / count)
    return {
      title: `Meeting ${nth}`,
      start: new Date(start).toISOString(),
      end: new Date(start + 30 * MINUTE).toISOString(),
      attendees: [{ email: `colleague${nth % 20}@realty.example` }],
    }
  })
}

/**
 * Creates a calendar that only this process syncs. The instance's worker skips it, because its
 * agent is deactivated, which stops polling, and the simulator sends no notifications.
 */
async function createUnpolledCalendar(
  service: CalendarService,
  size: number,
  label: string
): Promise<Calendar> {
  const email = `${service}-${label}@realty.example`
  const agent = await db.user.create({
    data: { email, name: email, hashedPassword: '', salt: '', deactivatedAt: new Date() },
  })
  const { calendarId } = await controlCalendar(service, 'openAccount', { account: email })
  await controlCalendar(service, 'loseNotifications', { calendarId })
  const calendar = await connectSimulatedCalendar(agent, service)
  // Connecting queues one sync, which the worker must have finished before the events arrive.
  while (await db.calendar.count({ where: { id: calendar.id, syncedAt: null, syncError: null } })) {
    await setTimeout(100)
  }
  await controlCalendar(service, 'addEvents', { calendarId, events: createMeetings(size) })
  return db.calendar.update({ where: { id: calendar.id }, data: { cursor: null } })
}

async function timeSync({ id }: Calendar, expected: number): Promise<number> {
  const elapsed = await timeOnce(() => syncCalendar(id))
  const { syncError } = await db.calendar.findUniqueOrThrow({ where: { id } })
  if (syncError) throw new Error(`The sync failed: ${syncError}`)
  const stored = await db.calendarEvent.count({ where: { calendarId: id } })
  if (stored !== expected) throw new Error(`The sync left ${stored} events, not ${expected}.`)
  return elapsed
}

async function measure(
  service: CalendarService,
  sizes: number[],
  rounds: number
): Promise<Figure[]> {
  await timeSync(await createUnpolledCalendar(service, sizes[0], 'warm-up'), sizes[0])
  const runs = []
  for (const size of sizes) {
    const calendar = await createUnpolledCalendar(service, size, String(size))
    runs.push({ size, calendar, first: await timeSync(calendar, size), changes: [] as number[] })
  }
  for (let round = 1; round <= rounds; round++) {
    for (const { size, calendar, changes } of runs) {
      await controlCalendar(service, 'addEvents', {
        calendarId: calendar.externalId,
        events: createMeetings(1),
      })
      changes.push(await timeSync(calendar, size + round))
    }
  }

  const [few, many] = runs.map(({ size, first, changes }) => ({
    events: `${size.toLocaleString('en-US')} events`,
    first,
    change: percentile(changes, 0.5),
  }))
  const name = SERVICES[service]
  return [
    { name: `${name}, first sync of ${few.events}`, figure: formatMs(few.first) },
    {
      name: `${name}, first sync of ${many.events}`,
      figure: formatMs(many.first),
      ratio: many.first / few.first,
      goal: 'linear: at most 13x',
      met: many.first <= 13 * few.first,
    },
    { name: `${name}, one change among ${few.events}`, figure: formatMs(few.change) },
    {
      name: `${name}, one change among ${many.events}`,
      figure: formatMs(many.change),
      ratio: many.change / few.change,
      goal: 'independent of size: at most 1.3x',
      met: many.change <= 1.3 * few.change,
    },
  ]
}

export default benchmark('Calendar sync', async ({ small }) => {
  await startSandbox()
  const [sizes, rounds] = small ? [[100, 1000], 5] : [[1000, 10_000], 40]
  return [
    ...(await measure('google', sizes, rounds)),
    ...(await measure('microsoft', sizes, rounds)),
  ]
})
