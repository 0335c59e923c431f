import {
  utcTime,
  hourEvent,
  hourSpan,
  JANUARY,
  loadCachedBusyTimes,
  SERVICES,
  useCalendars,
} from 'test/calendars'
import { advanceClock, eventually } from 'test/clock'
import { openAttention, useDatabase } from 'test/database'

import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, MINUTE } from 'src/lib/time'

import { syncCalendar } from './syncCalendar'

useDatabase()
const { connected, sync, received, pollAfter } = useCalendars()

const busy = ({ id }) => loadCachedBusyTimes(id, JANUARY)

describe.each(SERVICES)('%s', (service) => {
  it('syncs a meeting that is added, moved and canceled, reporting each change once', async () => {
    const { agent, add, change, remove } = await connected(service)
    const attendees = [
      { email: 'Avery@Example.com', name: 'Avery Sample', response: 'accepted' },
      { email: 'room@example.com', room: true },
    ]
    const [id] = await add({
      title: 'Listing talk',
      location: 'Office',
      attendees,
      ...hourEvent(5, 15),
    })
    await sync()
    const row = await db.calendarEvent.findFirstOrThrow()
    expect(row).toMatchObject({
      title: 'Listing talk',
      location: 'Office',
      status: 'confirmed',
      response: 'accepted',
    })
    expect(row.attendees).toEqual([
      { email: 'avery@example.com', name: 'Avery Sample', response: 'accepted', resource: false },
      { email: 'room@example.com', name: null, response: 'none', resource: true },
    ])

    await change(id, { title: 'Listing talk' })
    await sync()
    await change(id, hourEvent(6, 18))
    await sync()
    expect(await busy(agent)).toEqual([hourSpan(6, 18)])

    await remove(id)
    await sync()
    expect(await db.calendarEvent.findMany()).toMatchObject([
      { id: row.id, status: 'canceled', blocks: false },
    ])
    expect(received.changed).toEqual([row.id, row.id, row.id])
  })

  it("lists an invitation's organizer among its attendees", async () => {
    const { add } = await connected(service)
    await add({ organizer: 'avery@example.com', response: 'tentative', ...hourEvent(5, 15) })
    await sync()

    expect(await db.calendarEvent.findMany()).toMatchObject([
      { response: 'tentative', attendees: [{ email: 'avery@example.com', response: 'accepted' }] },
    ])
  })

  it('syncs a series, its exceptions, its new time and its end', async () => {
    const { agent, add, change, remove, events } = await connected(service)
    const [series] = await add({
      title: 'Weekly',
      repeat: 'FREQ=WEEKLY;COUNT=3',
      ...hourEvent(5, 15),
    })
    await sync()
    expect(await db.calendarEvent.count({ where: { title: 'Weekly', seriesId: series } })).toBe(3)

    const [, second, third] = await events()
    await change(second.id, hourEvent(13, 20))
    await sync()
    await remove(third.id)
    await sync()
    expect(await busy(agent)).toEqual([hourSpan(5, 15), hourSpan(13, 20)])

    await change(series, hourEvent(5, 17))
    await sync()
    expect(await busy(agent)).toEqual([hourSpan(5, 17), hourSpan(12, 17), hourSpan(19, 17)])

    await remove(series)
    await sync()
    expect(await busy(agent)).toEqual([])
  })

  it('syncs a single meeting that becomes a series', async () => {
    const { agent, add, change } = await connected(service)
    const [id] = await add(hourEvent(5, 15))
    await sync()
    await change(id, { repeat: 'FREQ=DAILY;COUNT=2' })
    await sync()

    expect(await busy(agent)).toEqual([hourSpan(5, 15), hourSpan(6, 15)])
  })

  it('asks only for what changed', async () => {
    const { add, simulator } = await connected(service)
    await add(...Array.from({ length: 300 }, (_, nth) => hourEvent(5, nth)))
    await sync()
    await add(hourEvent(30, 15))
    simulator.requests.length = received.changed.length = 0
    await sync()

    expect(simulator.requests.filter(({ method }) => method === 'GET')).toHaveLength(1)
    expect(received.changed).toHaveLength(1)
  })

  it('starts over after a 410, keeping the rows of what is still there', async () => {
    const { agent, add, remove, stored } = await connected(service)
    const [, dropped] = await add(hourEvent(5, 15), hourEvent(6, 15))
    await sync()
    await remove(dropped)
    await add(hourEvent(7, 15))
    stored().epoch++
    received.changed.length = 0
    await sync()

    expect(await busy(agent)).toEqual([hourSpan(5, 15), hourSpan(7, 15)])
    expect(received.changed).toHaveLength(2)
    expect(await openAttention()).toEqual([])
  })

  it('loses nothing when a later page fails', async () => {
    const { agent, add, simulator } = await connected(service)
    await add(...Array.from({ length: 300 }, (_, nth) => hourEvent(5, nth)))
    simulator.fail({ method: 'GET', every: 2, answer: 500 })
    await sync()
    expect(await busy(agent)).toHaveLength(250)

    await pollAfter(1)
    expect(await busy(agent)).toHaveLength(300)
  })

  it('keeps the whole booking horizon cached as time passes, and deletes old events', async () => {
    const { agent, add, stored } = await connected(service)
    await add(hourEvent(5, 15), hourEvent(4 + 600, 15))
    stored().epoch++
    await sync()
    expect(await db.calendarEvent.count()).toBe(1)

    advanceClock(200 * DAY)
    await sync()
    expect(await loadCachedBusyTimes(agent.id, { start: 0, end: +fromNow(401 * DAY) })).toEqual([
      hourSpan(604, 15),
    ])
  })

  it('handles malformed and unusual events', async () => {
    const { agent, add } = await connected(service)
    const crowd = Array.from({ length: 600 }, (_, nth) => ({ email: `guest${nth}@example.com` }))
    await add(
      hourEvent(5, 15),
      { title: 'No end', start: utcTime(6, 15).toISOString() },
      { title: 'Crowd', attendees: crowd, ...hourEvent(7, 15) },
      {
        title: `a\u0000b\ud800c ${'😀'.repeat(5000)}`,
        attendees: [{ email: 'x@example.com', name: '\u0000' }],
        ...hourEvent(8, 15),
      },
      { title: 'For ever', free: true, start: '1900-01-01', end: '9999-12-31' }
    )
    await sync()

    const rows = await db.calendarEvent.findMany({ orderBy: { startsAt: 'asc' } })
    expect(rows).toMatchObject([
      { title: 'For ever' },
      { title: null },
      { title: 'No end', endsAt: utcTime(6, 15) },
      { attendees: { length: 600 } },
      { title: expect.stringMatching(/^a b c 😀/) },
    ])
    expect(await busy(agent)).toEqual([hourSpan(5, 15), hourSpan(7, 15), hourSpan(8, 15)])
  })

  it('runs one sync of a calendar at a time, and takes over from a worker that died', async () => {
    const { agent, add, calendar, simulator } = await connected(service)
    await add(hourEvent(5, 15))
    await db.calendar.updateMany({
      data: { syncClaim: 'another worker', syncLockedUntil: fromNow(MINUTE) },
    })
    simulator.requests.length = 0
    expect(await syncCalendar(calendar.id)).toBe(false)
    expect(simulator.requests).toEqual([])

    advanceClock(MINUTE)
    await pollAfter(0)
    expect(await busy(agent)).toEqual([hourSpan(5, 15)])
  })

  it('lets another worker take over a stalled sync after a minute', async () => {
    const { calendar, simulator } = await connected(service)
    simulator.requests.length = 0
    simulator.fail({ answer: 'hang' })
    const silent = syncCalendar(calendar.id)
    await eventually(() => expect(simulator.requests).toHaveLength(1))
    advanceClock(MINUTE)
    expect(await syncCalendar(calendar.id).finally(simulator.recover)).toBe(true)
    await silent
  })

  it('reports an outage only if it persists, and clears the attention item when it ends', async () => {
    const { agent, sendCommand } = await connected(service)
    await sendCommand('setFailing', { failing: true })
    await pollAfter(5)
    expect(await openAttention()).toEqual([])
    await pollAfter(10)
    expect(await openAttention()).toMatchObject([{ ownerId: agent.id, kind: 'calendar_sync' }])

    await sendCommand('setFailing', { failing: false })
    await pollAfter(1)
    expect(await openAttention()).toEqual([])
  })

  it('reports a deleted calendar immediately', async () => {
    const { simulator, calendar } = await connected(service)
    delete simulator.state.calendars[calendar.externalId]
    await sync()

    expect(await openAttention()).toMatchObject([
      { cause: expect.stringContaining('no longer shared') },
    ])
  })

  it('waits as long as Retry-After says', async () => {
    const { agent, add, simulator } = await connected(service)
    await add(hourEvent(5, 15))
    simulator.fail({ method: 'GET', answer: 429, headers: { 'retry-after': '180' } })
    await sync()
    await pollAfter(1)
    expect(await busy(agent)).toEqual([])

    advanceClock(HOUR)
    await pollAfter(0)
    expect(await busy(agent)).toHaveLength(1)
  })
})
