import {
  utcTime,
  removeTestEvent,
  hourEvent,
  hourSpan,
  JANUARY,
  loadCachedBusyTimes,
  SERVICES,
  useCalendars,
  putTestEvent,
} from 'test/calendars'
import { advanceClock } from 'test/clock'
import { createAdmin, createAgent, openAttention, useDatabase } from 'test/database'
import { graphql } from 'test/graphql'

import { fetchLiveBusyTimes } from 'src/domain/calendars/busyTimes'
import { db, takeLock } from 'src/lib/db'
import { HOUR, MINUTE } from 'src/lib/time'
import { controlCalendar } from 'src/sandbox/calendars/controlCalendar'

useDatabase()
const { connected, worker, sync, simulators, received } = useCalendars()

const mutate = async (as, call) => Object.values(await graphql(as, `mutation { ${call} }`))[0]
const settings = async (as) =>
  (
    await graphql(
      as,
      `
        {
          calendarSettings {
            services
            serviceAccountEmail
            connections {
              id
              account
              needsReconnecting
              calendars {
                id
                name
                checked
                receivesShowings
                syncedAt
              }
            }
          }
        }
      `
    )
  ).calendarSettings

/** Grants access on the provider's page, and returns the mutation that finishes connecting. */
async function consent(agent, service, alter = (address) => address) {
  const address = alter(await mutate(agent, `beginCalendarConnection(service: ${service})`))
  const body = new URLSearchParams({ account: agent.email, decision: 'allow' })
  const answer = await fetch(address, { method: 'POST', body, redirect: 'manual' })
  const query = new URL(answer.headers.get('location')).searchParams
  return `finishCalendarConnection(code: "${query.get('code')}", state: "${query.get('state')}")`
}

describe.each(SERVICES)('%s', (service) => {
  it('connects through the consent page, storing tokens only encrypted', async () => {
    const agent = await createAgent()
    await mutate(agent, await consent(agent, service))
    await worker.runDue()

    expect((await settings(agent)).connections).toMatchObject([
      {
        account: agent.email,
        calendars: [{ checked: true, receivesShowings: true, syncedAt: expect.any(String) }],
      },
    ])
    expect(await db.calendar.findMany()).toMatchObject([{ checkedSince: utcTime(4, 15) }])
    const row = JSON.stringify(await db.calendarConnection.findMany())
    const secrets = Object.keys(simulators[service]().state.grants)
    expect(secrets.map((secret) => row.includes(secret))).toEqual([false, false])
  })

  it("rejects an authorization that is another user's, used, expired or partial", async () => {
    const agent = await createAgent()
    const [used, late] = [await consent(agent, service), await consent(agent, service)]
    await expect(mutate(await createAgent(), used)).rejects.toThrow('not started from your account')
    const partial = await consent(agent, service, (address) =>
      address.replace(/scope=[^&]*/, 'scope=offline_access')
    )
    await expect(mutate(agent, partial)).rejects.toThrow('every permission')
    expect(await db.calendarConnection.count()).toBe(0)

    await mutate(agent, used)
    await expect(mutate(agent, used)).rejects.toThrow('already used')
    advanceClock(16 * MINUTE)
    await expect(mutate(agent, late)).rejects.toThrow('took too long')
  })

  it('refreshes once when several workers need a token together', async () => {
    const { agent, simulator } = await connected(service)
    // A second copy of the code shares nothing with the first but the database.
    let other
    jest.isolateModules(() => {
      jest.doMock('src/lib/db', () => ({ db, takeLock }))
      other = require('src/domain/calendars/busyTimes')
    })
    for (const round of [1, 2]) {
      advanceClock(2 * HOUR)
      const readers = [
        fetchLiveBusyTimes,
        other.fetchLiveBusyTimes,
        fetchLiveBusyTimes,
        other.fetchLiveBusyTimes,
      ]
      await Promise.all(readers.map((read) => read(agent.id, JANUARY)))
      expect(simulator.requests.filter(({ url }) => url.endsWith('/token'))).toHaveLength(round)
    }
  })

  it('replaces a token that is rejected early, and stays connected through an outage of the sign-in service', async () => {
    const { agent, simulator } = await connected(service)
    simulator.fail({ answer: 401 })
    simulator.fail({ path: '/token', answer: 503 })
    await expect(fetchLiveBusyTimes(agent.id, JANUARY)).rejects.toMatchObject({ kind: 'retry' })
    simulator.fail({ answer: 401 })

    expect(await fetchLiveBusyTimes(agent.id, JANUARY)).toEqual([])
    expect(await openAttention()).toEqual([])
  })

  it('notifies the agent of revoked access, and catches up after reconnecting', async () => {
    const { agent, sendCommand, add, events } = await connected(service)
    await sendCommand('revokeAccess')
    await add(hourEvent(7, 15))
    await putTestEvent(agent, 5, 15)
    await worker.runFor(HOUR)
    await expect(fetchLiveBusyTimes(agent.id, JANUARY)).rejects.toMatchObject({ kind: 'reconnect' })
    expect(await openAttention()).toMatchObject([
      { ownerId: agent.id, title: expect.stringContaining('Reconnect') },
    ])
    expect(await db.send.findMany()).toMatchObject([{ state: 'held' }])
    expect((await settings(agent)).connections).toMatchObject([{ needsReconnecting: true }])

    await mutate(agent, await consent(agent, service))
    await worker.runDue()
    expect(await events()).toHaveLength(2)
    expect(await loadCachedBusyTimes(agent.id, JANUARY)).toEqual([hourSpan(7, 15)])
    expect(await openAttention()).toEqual([])
  })

  it('disconnects even if access was revoked', async () => {
    const { agent, sendCommand, add, calendar } = await connected(service)
    await add(hourEvent(7, 15))
    await sync()
    await sendCommand('revokeAccess')
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    await mutate(agent, `disconnectCalendar(id: "${calendar.connectionId}")`)
    await worker.runFor(HOUR)

    expect((await settings(agent)).connections).toEqual([])
    expect([
      await fetchLiveBusyTimes(agent.id, JANUARY),
      await loadCachedBusyTimes(agent.id, JANUARY),
    ]).toEqual([[], []])
    expect(await db.calendarConnection.findMany()).toMatchObject([
      { accessToken: null, refreshToken: null },
    ])
    expect(await db.send.findMany()).toMatchObject([{ state: 'dropped' }])
    expect(await openAttention()).toEqual([])
  })

  it('adds nothing twice after disconnecting and connecting again', async () => {
    const { agent, calendar, events, reconnect } = await connected(service)
    await putTestEvent(agent, 5, 15)
    await putTestEvent(agent, 6, 15, { subject: 'showing:2' })
    await worker.runDue()
    await mutate(agent, `disconnectCalendar(id: "${calendar.connectionId}")`)
    await removeTestEvent()
    await putTestEvent(agent, 8, 15, { subject: 'showing:2' })
    await worker.runDue()
    await reconnect()
    await worker.runFor(MINUTE)

    expect(await events()).toMatchObject([{ startsAt: utcTime(8, 15).toISOString() }])
  })

  it('cancels no showing whose event was deleted while disconnected', async () => {
    const { agent, calendar, events, remove, reconnect } = await connected(service)
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    await mutate(agent, `disconnectCalendar(id: "${calendar.connectionId}")`)
    await remove((await events())[0].id)
    await reconnect()
    await worker.runFor(MINUTE)

    expect(received.deleted).toEqual([])
    expect(await events()).toMatchObject([{ startsAt: utcTime(5, 15).toISOString() }])
  })

  it('checks several calendars and writes to one', async () => {
    const { agent, calendar, sendCommand, add, events } = await connected(service)
    const { calendarId } = await sendCommand('addCalendar', { name: 'Work' })
    await sendCommand('addCalendar', { name: 'Holidays', readOnly: true })
    await sendCommand('addEvents', { calendarId, events: [hourEvent(7, 15)] })
    await add(hourEvent(6, 15))
    await putTestEvent(agent, 5, 15)
    await mutate(agent, `refreshCalendarConnection(id: "${calendar.connectionId}")`)
    const { calendars } = (await settings(agent)).connections[0]
    const [work, holidays] = ['Work', 'Holidays'].map(
      (wanted) => calendars.find(({ name }) => name === wanted).id
    )

    await mutate(agent, `setCalendarChecked(id: "${work}", checked: true)`)
    await worker.runDue()
    expect(await fetchLiveBusyTimes(agent.id, JANUARY)).toEqual([hourSpan(6, 15), hourSpan(7, 15)])

    const uncheckMain = `setCalendarChecked(id: "${calendar.id}", checked: false)`
    await expect(mutate(agent, uncheckMain)).rejects.toThrow('always checked')
    await expect(mutate(agent, `addShowingsToCalendar(id: "${holidays}")`)).rejects.toThrow(
      'only read'
    )
    await mutate(agent, `addShowingsToCalendar(id: "${work}")`)
    await mutate(agent, uncheckMain)
    await worker.runDue()
    await sync()
    expect([await events(), await events(calendarId)].map(({ length }) => length)).toEqual([1, 2])
    expect(await loadCachedBusyTimes(agent.id, JANUARY)).toEqual([hourSpan(7, 15)])
  })
})

it('offers only the services that are set up', async () => {
  Object.assign(process.env, { MICROSOFT_CLIENT_ID: '', GOOGLE_SERVICE_ACCOUNT_EMAIL: '' })
  const agent = await createAgent()

  expect(await settings(agent)).toEqual({
    services: ['google'],
    serviceAccountEmail: null,
    connections: [],
  })
  await expect(mutate(agent, 'beginCalendarConnection(service: microsoft)')).rejects.toThrow(
    'not set up'
  )
})

describe('the service account', () => {
  const connectShared = (as, { email, id }, forAgent = false) =>
    mutate(
      as,
      `connectSharedCalendar(calendarId: "${email}"${forAgent ? `, agentId: "${id}"` : ''})`
    )

  it('reads and writes a calendar once it is shared, and renews its own token', async () => {
    const agent = await createAgent()
    await expect(connectShared(agent, agent)).rejects.toThrow(
      'Share this calendar with porchlight@'
    )
    const { calendarId } = await controlCalendar('google', 'openAccount', { account: agent.email })
    await controlCalendar('google', 'addEvents', { calendarId, events: [hourEvent(6, 15)] })
    await connectShared(agent, agent)
    advanceClock(2 * HOUR)
    await putTestEvent(agent, 5, 15)
    await worker.runDue()

    expect(await db.send.findMany()).toMatchObject([{ state: 'done' }])
    expect(await loadCachedBusyTimes(agent.id, JANUARY)).toEqual([hourSpan(6, 15)])
  })

  it("lets only an admin connect someone else's calendar", async () => {
    const [owner, other, admin] = [await createAgent(), await createAgent(), await createAdmin()]
    await controlCalendar('google', 'openAccount', { account: owner.email })
    await expect(connectShared(other, owner)).rejects.toMatchObject({ code: 'FORBIDDEN' })
    await expect(connectShared(other, owner, true)).rejects.toMatchObject({ code: 'NOT_FOUND' })

    await connectShared(admin, owner, true)
    expect((await settings(owner)).connections).toHaveLength(1)
  })
})

it("does not let an agent change another agent's calendars", async () => {
  const { calendar, add } = await connected('google')
  const [eventId] = await add({ start: '2027-01-11', end: '2027-01-12', free: true })
  await sync()
  const { id: dayId } = await db.calendarEvent.findFirstOrThrow()
  const otherAgent = await createAgent()

  for (const call of [
    `refreshCalendarConnection(id: "${calendar.connectionId}")`,
    `disconnectCalendar(id: "${calendar.connectionId}")`,
    `setCalendarChecked(id: "${calendar.id}", checked: true)`,
    `addShowingsToCalendar(id: "${calendar.id}")`,
    `setFreeDayBlocked(id: "${dayId}", blocked: true)`,
    `deleteSandboxEvent(calendarId: "${calendar.id}", eventId: "${eventId}")`,
    `revokeSandboxCalendar(calendarId: "${calendar.id}")`,
  ]) {
    await expect(mutate(otherAgent, call)).rejects.toMatchObject({ code: 'NOT_FOUND' })
  }
  expect(await graphql(otherAgent, '{ sandboxCalendars { id } }')).toEqual({ sandboxCalendars: [] })
})
