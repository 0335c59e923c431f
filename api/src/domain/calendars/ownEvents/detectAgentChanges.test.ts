import { utcTime, hourEvent, SERVICES, SUBJECT, useCalendars, putTestEvent } from 'test/calendars'
import { useDatabase } from 'test/database'

import { db } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'
import { saveEvent } from 'src/sandbox/calendars/eventStore'

import { refreshConnection } from '../connections/connect'
import { queueCalendarSync, syncCalendar } from '../sync/syncCalendar'

useDatabase()
const { connected, worker, sync, received } = useCalendars()

async function withShowing(service) {
  const calendar = await connected(service)
  await putTestEvent(calendar.agent, 5, 15)
  await worker.runDue()
  await sync()
  return { ...calendar, id: (await calendar.events())[0].id }
}

const movedTo = (day, from) => ({
  subject: SUBJECT,
  startsAt: hourEvent(day, from).start,
  endsAt: hourEvent(day, from).end,
})

describe.each(SERVICES)('%s', (service) => {
  it("reports the agent's move once, and writes nothing back when the showing moves too", async () => {
    const { agent, id, change } = await withShowing(service)
    await change(id, hourEvent(6, 18))
    await sync()
    await change(id, { title: 'Renamed' })
    await sync()
    expect(received.moved).toEqual([movedTo(6, 18)])

    await putTestEvent(agent, 6, 18)
    expect(await db.send.count()).toBe(1)
  })

  it('puts the event back when the showing does not move', async () => {
    const { agent, id, change, events } = await withShowing(service)
    await change(id, hourEvent(6, 18))
    await sync()
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    await sync()

    expect(await events()).toMatchObject([{ startsAt: utcTime(5, 15).toISOString() }])
    expect(received.moved).toHaveLength(1)
  })

  it.each(['an incremental sync', 'a full one'])(
    'reports a deletion seen by %s, once',
    async (kind) => {
      const { id, remove, stored, events } = await withShowing(service)
      await remove(id)
      if (kind === 'a full one') stored().epoch++
      await sync()
      await sync()

      expect(received.deleted).toEqual([{ subject: SUBJECT }])
      expect(await events()).toEqual([])
    }
  )

  it('does not report the old time as a move while our own write is pending', async () => {
    const { agent, id, change, simulator, calendar, events } = await withShowing(service)
    await change(id, { title: 'Renamed' })
    simulator.fail({ method: 'PATCH', answer: 429, times: 2 })
    await putTestEvent(agent, 6, 18)
    await syncCalendar(calendar.id)
    await worker.runFor(MINUTE)

    expect(await events()).toMatchObject([{ startsAt: utcTime(6, 18).toISOString() }])
    expect(received.moved).toEqual([])
  })

  it("keeps the agent's move when a text update happens at the same time", async () => {
    const { agent, id, change } = await withShowing(service)
    await change(id, hourEvent(6, 18))
    await putTestEvent(agent, 5, 15, { description: 'The client confirmed.' })
    await worker.runDue()
    await sync()

    expect(received.moved).toEqual([movedTo(6, 18)])
  })

  it('does not report an outage or a missing calendar as a deletion', async () => {
    const { id, change, simulator, calendar } = await withShowing(service)
    await change(id, hourEvent(6, 18))
    simulator.fail({ path: encodeURIComponent(id), answer: 500 })
    await sync()
    expect(received.moved).toEqual([])
    await worker.runFor(2 * MINUTE)
    expect(received.moved).toHaveLength(1)

    delete simulator.state.calendars[calendar.externalId]
    await queueCalendarSync(db, calendar.id)
    await worker.runFor(MINUTE)
    expect(received.deleted).toEqual([])
  })
})

it('does not cancel a showing that was dragged to another Google calendar', async () => {
  const { id, sendCommand, stored, remove, simulator } = await withShowing('google')
  const { calendarId } = await sendCommand('addCalendar', { name: 'Work' })
  await refreshConnection(await db.calendarConnection.findFirstOrThrow())
  saveEvent(simulator.state.calendars[calendarId], id, stored().events[id].fields)
  await remove(id)
  await sync()

  expect([received.moved, received.deleted]).toEqual([[], []])
  expect(await db.eventPlacement.count({ where: { calendar: { name: 'Work' } } })).toBe(1)
})
