import {
  utcTime,
  hourEvent,
  hourSpan,
  JANUARY,
  loadCachedBusyTimes,
  SERVICES,
  useCalendars,
  putTestEvent,
} from 'test/calendars'
import { createAgent, openAttention, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { resolveAttention } from 'src/domain/attention/attentionItems'
import { db } from 'src/lib/db'
import { ProviderError } from 'src/providers/failure'

import { fetchLiveBusyTimes, listBusyEvents } from './busyTimes'

useDatabase()
const { connected, sync, worker } = useCalendars()

/** The event cache and the live check must always agree. */
async function busyTimes({ id }, span = JANUARY) {
  await sync()
  const known = await loadCachedBusyTimes(id, span)
  expect(await fetchLiveBusyTimes(id, span)).toEqual(known)
  return known
}

it('finds nothing busy for an agent with no calendar', async () => {
  expect(await busyTimes(await createAgent())).toEqual([])
})

describe.each(SERVICES)('%s', (service) => {
  it('counts busy, tentative and unanswered events, but not free or declined ones', async () => {
    const { agent, add } = await connected(service)
    const invitation = { organizer: 'lender@example.com' }
    await add(
      { title: 'Dentist', ...hourEvent(5, 15) },
      { ...hourEvent(6, 15), tentative: true },
      { ...hourEvent(7, 15), ...invitation, response: 'needsAction' },
      { ...hourEvent(8, 15), ...invitation, response: 'declined' },
      { ...hourEvent(9, 15), free: true },
      { title: 'Birthday', start: '2027-01-10', end: '2027-01-11', free: true }
    )

    expect(await busyTimes(agent)).toEqual([hourSpan(5, 15), hourSpan(6, 15), hourSpan(7, 15)])
    expect(await busyTimes(agent, hourSpan(5, 16))).toEqual([])
    expect(await listBusyEvents(agent.id, hourSpan(5, 15))).toMatchObject([{ title: 'Dentist' }])
    expect(await openAttention()).toEqual([])
  })

  it("blocks a busy all-day event from midnight to midnight in the calendar's zone", async () => {
    const { agent, add } = await connected(
      service,
      await createAgent({ timeZone: 'America/Los_Angeles' })
    )
    await add({ start: '2027-03-14', end: '2027-03-15' })

    const shortDay = {
      start: Date.parse('2027-03-14T08:00Z'),
      end: Date.parse('2027-03-15T07:00Z'),
    }
    expect(await busyTimes(agent, { start: shortDay.end - 1000, end: shortDay.end })).toEqual([
      shortDay,
    ])
  })

  it('reads every page', async () => {
    const { agent, add } = await connected(service)
    await add(...Array.from({ length: 520 }, (_, nth) => hourEvent(5, nth)))

    expect(await busyTimes(agent)).toHaveLength(520)
  })

  it("leaves out our own events, and other agents' calendars", async () => {
    const { agent, events } = await connected(service)
    await (await connected(service)).add(hourEvent(5, 15))
    await putTestEvent(agent, 6, 15)
    await worker.runDue()

    expect(await events()).toHaveLength(1)
    expect(await busyTimes(agent)).toEqual([])
    expect(await db.calendarEvent.findMany({ where: { agentId: agent.id } })).toMatchObject([
      { subject: 'showing:1' },
    ])
  })

  it.each([500, 429, 404, 'reset', 'hang'] as const)(
    'does not treat a response of %s as free time',
    async (answer) => {
      const { agent, simulator } = await connected(service)
      simulator.fail({ answer })

      await expect(fetchLiveBusyTimes(agent.id, JANUARY)).rejects.toBeInstanceOf(ProviderError)
    }
  )

  it.each(['<html>Sign in to this network</html>', {}])(
    'does not treat a successful response with the body %j as free time',
    async (body) => {
      const { agent, simulator } = await connected(service)
      simulator.fail({ answer: 200, body })

      await expect(fetchLiveBusyTimes(agent.id, JANUARY)).rejects.toThrow('could not be read')
    }
  )

  it('says that a free "Vacation" does not block, and blocks it in one click', async () => {
    const { agent, add, change } = await connected(service)
    const [id] = await add({
      title: 'Vacation',
      start: '2027-01-11',
      end: '2027-01-13',
      free: true,
    })
    expect(await busyTimes(agent)).toEqual([])

    const [hint] = await openAttention()
    expect(hint).toMatchObject({
      ownerId: agent.id,
      cause: expect.stringContaining('Mon, Jan 11 to Tue, Jan 12'),
    })
    await resolveAttention(agent, hint.id, 'block', worker.registry.attention)
    expect(await loadCachedBusyTimes(agent.id, JANUARY)).toEqual([
      { start: +utcTime(11, 6), end: +utcTime(13, 6) },
    ])

    await change(id, { end: '2027-01-14' })
    expect(await busyTimes(agent)).toEqual([{ start: +utcTime(11, 6), end: +utcTime(14, 6) }])

    const [day] = (await graphql(agent, '{ calendarSettings { freeDays { id blocked } } }'))
      .calendarSettings.freeDays
    expect(day.blocked).toBe(true)
    await graphql(agent, `mutation { setFreeDayBlocked(id: "${day.id}", blocked: false) }`)
    expect(await busyTimes(agent)).toEqual([])
    expect(await openAttention()).toEqual([])
  })

  it('asks once about a repeating day off, and clears the attention item when it is deleted', async () => {
    const { add, remove } = await connected(service)
    const [id] = await add({
      title: 'Day off',
      start: '2027-01-08',
      end: '2027-01-09',
      free: true,
      repeat: 'FREQ=WEEKLY',
    })
    await sync()
    expect(await openAttention()).toHaveLength(1)

    await remove(id)
    await sync()
    expect(await openAttention()).toEqual([])
  })
})
