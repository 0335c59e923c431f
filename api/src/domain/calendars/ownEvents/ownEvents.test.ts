import fc from 'fast-check'
import {
  utcTime,
  removeTestEvent,
  hourEvent,
  SERVICES,
  SUBJECT,
  useCalendars,
  putTestEvent,
} from 'test/calendars'
import { createAgent, openAttention, useDatabase } from 'test/database'

import { db } from 'src/lib/db'
import { HOUR, MINUTE } from 'src/lib/time'

import { findEventId, labelCalendarSends, findEventSubject } from './ownEvents'
import { deriveEventId } from './placements'

useDatabase()
const { connected, worker, sync, received, pollAfter } = useCalendars()

const toStartTimes = (events) => events.map(({ startsAt }) => new Date(startsAt))

async function timeline() {
  const writes = await db.calendarWrite.findMany({ orderBy: { version: 'asc' } })
  const labels = await labelCalendarSends(db, await db.send.findMany())
  return writes.map(({ id }) => labels.get(id))
}

describe.each(SERVICES)('%s', (service) => {
  it('adds, moves and removes one event, inviting nobody', async () => {
    const { agent, events } = await connected(service)
    await putTestEvent(agent, 5, 15)
    await putTestEvent(agent, 5, 15)
    const chosenId = await findEventId(db, SUBJECT)
    await worker.runDue()
    const [event] = await events()
    expect(event).toMatchObject({
      title: 'Showing: 1 Example Lane - Avery Sample',
      description: 'Phone: (512) 555-0142',
      attendees: [],
    })
    expect(await findEventId(db, SUBJECT)).toBe(event.id)

    await putTestEvent(agent, 6, 17)
    await worker.runDue()
    expect(await events()).toMatchObject([{ id: event.id, startsAt: utcTime(6, 17).toISOString() }])

    await removeTestEvent()
    await removeTestEvent()
    await worker.runDue()
    expect(await events()).toEqual([])
    const name = service === 'google' ? 'Google Calendar' : 'Outlook Calendar'
    expect(await timeline()).toEqual([
      `Added to ${name}`,
      `Moved in ${name}`,
      `Removed from ${name}`,
    ])
    for (const id of [chosenId, event.id]) expect(await findEventSubject(db, id)).toBe(SUBJECT)
  })

  it.each([
    { answer: 500, afterAccepting: true },
    { answer: 'reset', afterAccepting: true },
    { answer: 200, body: 'Garbled', afterAccepting: true },
    { answer: 503 },
    { answer: 429, times: 3 },
  ] as const)('writes one event when the create fails with %j', async (fault) => {
    const { agent, events, simulator } = await connected(service)
    simulator.fail({ method: 'POST', path: '/events', ...fault })
    await putTestEvent(agent, 5, 15)
    await worker.runFor(10 * MINUTE)

    expect(await events()).toHaveLength(1)
    expect(await db.send.findMany()).toMatchObject([{ state: 'done' }])
  })

  it('reuses the first event when a repeated create collides with it', async () => {
    const { agent, events, simulator } = await connected(service)
    simulator.fail({ method: 'POST', path: '/events', answer: 500, afterAccepting: true })
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    await putTestEvent(agent, 6, 15)
    // Neither lookup sees it yet, so the second write creates it again.
    const unseen = service === 'google' ? { answer: 404 } : { answer: 200, body: { value: [] } }
    simulator.fail({ method: 'GET', path: '/events', times: 2, ...unseen })
    await worker.runFor(10 * MINUTE)

    expect(
      simulator.requests.filter(
        ({ method, url }) => method === 'POST' && /\/events($|\?)/.test(url)
      )
    ).toHaveLength(2)
    expect(toStartTimes(await events())).toEqual([utcTime(6, 15)])
  })

  it('does not call the provider when the cancel comes before the create', async () => {
    const { agent, simulator } = await connected(service)
    simulator.requests.length = 0
    await putTestEvent(agent, 5, 15)
    await removeTestEvent()
    await worker.runFor(HOUR)

    expect(simulator.requests).toEqual([])
  })

  it('leaves no event when the cancel overtakes a create whose response was lost', async () => {
    const { agent, events, simulator } = await connected(service)
    simulator.fail({ method: 'POST', path: '/events', answer: 'reset', afterAccepting: true })
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    expect(await events()).toHaveLength(1)

    await removeTestEvent()
    await worker.runFor(MINUTE)
    expect(await events()).toEqual([])
  })

  it('removes an event that is created after its own removal', async () => {
    const { agent, events, simulator } = await connected(service)
    simulator.fail({ method: 'POST', path: '/events', answer: 'reset', afterAccepting: true })
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    await removeTestEvent()
    simulator.fail({
      method: 'GET',
      path: '/events',
      times: 2,
      ...(service === 'google' ? { answer: 404 } : { answer: 200, body: { value: [] } }),
    })
    await worker.runFor(MINUTE)
    expect(await events()).toHaveLength(1)

    await sync()
    expect(await events()).toEqual([])
  })

  it('uses a new ID for an event that is added again after being deleted', async () => {
    const { agent, events, remove } = await connected(service)
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    const [first] = await events()
    await remove(first.id)
    await putTestEvent(agent, 6, 15)
    await worker.runDue()
    await sync()

    const [second, ...others] = await events()
    expect([second.startsAt, others]).toEqual([utcTime(6, 15).toISOString(), []])
    expect(second.id).not.toBe(first.id)
    expect(await findEventId(db, SUBJECT)).toBe(second.id)
    expect(received.deleted).toEqual([])
  })

  it('keeps what the agent wrote when only the time changes', async () => {
    const { agent, events, change } = await connected(service)
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    await change((await events())[0].id, { title: 'Bring the keys' })
    await putTestEvent(agent, 6, 15)
    await worker.runDue()

    expect(await events()).toMatchObject([
      { title: 'Bring the keys', startsAt: utcTime(6, 15).toISOString() },
    ])
  })

  it('writes upcoming events on connecting, and no past ones', async () => {
    const agent = await createAgent()
    await putTestEvent(agent, 5, 15)
    await putTestEvent(agent, 2, 15, { subject: 'showing:past' })
    expect(await findEventId(db, SUBJECT)).toBeNull()

    const { events } = await connected(service, agent)
    expect(toStartTimes(await events())).toEqual([utcTime(5, 15)])
  })

  it('notifies the agent of a rejected write', async () => {
    const { agent, stored } = await connected(service)
    stored().readOnly = true
    await putTestEvent(agent, 5, 15)
    await worker.runDue()
    expect(await openAttention()).toMatchObject([
      { ownerId: agent.id, cause: expect.stringContaining('writer access') },
    ])

    await removeTestEvent()
    await worker.runDue()
    expect(await openAttention()).toEqual([])
  })

  it('reaches the desired state despite failures, and never reports its own writes as changes', async () => {
    const { agent, events, simulator } = await connected(service)
    const step = fc.record({
      day: fc.option(fc.integer({ min: 20, max: 22 }), { freq: 4 }),
      title: fc.constantFrom('First', 'Second'),
      fault: fc.record({
        method: fc.constantFrom('GET', 'POST', 'PATCH', 'DELETE'),
        answer: fc.constantFrom<number | 'reset'>(500, 'reset'),
        afterAccepting: fc.boolean(),
      }),
      wait: fc.constantFrom(0, 1000, 6000),
    })
    let run = 0
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 2, maxLength: 4 }),
      async (steps) => {
        const location = `Run ${++run}`
        const subject = `showing:${run}`
        for (const { day, title, fault, wait } of steps) {
          simulator.fail({ path: '/events', ...fault })
          await (day
            ? putTestEvent(agent, day, 15, { subject, title, location })
            : removeTestEvent(subject))
          if (wait) await worker.runFor(wait)
          if (wait > 1000) await sync()
        }
        await pollAfter(10)
        simulator.recover()

        const { day, title } = steps.at(-1)
        const written = (await events()).filter((event) => event.location === location)
        expect(written).toMatchObject(day ? [{ title, startsAt: hourEvent(day, 15).start }] : [])
        expect([received.moved, received.deleted]).toEqual([[], []])
      }
    )
    await fc.assert(property, { numRuns: 12, endOnFailure: true })
  })
})

it("moves the event to the new agent's calendar", async () => {
  const [first, second] = [await connected('google'), await connected('microsoft')]
  await putTestEvent(first.agent, 5, 15)
  await worker.runDue()
  await putTestEvent(second.agent, 5, 15)
  await worker.runDue()

  expect([await first.events(), await second.events()]).toMatchObject([
    [],
    [{ id: await findEventId(db, SUBJECT) }],
  ])
})

it('gives Google the ID we chose, sends no mail, and keeps typed text from becoming HTML', async () => {
  const { agent, events, simulator } = await connected('google')
  await putTestEvent(agent, 5, 15, {
    description: '<a href="x">O\'Neil</a> & co',
    title: 'A <b> & B',
  })
  await worker.runDue()

  expect(await events()).toMatchObject([
    {
      id: deriveEventId(SUBJECT),
      title: 'A <b> & B',
      description: '&lt;a href="x"&gt;O\'Neil&lt;/a&gt; &amp; co',
    },
  ])
  expect(simulator.requests.at(-1).url).toContain('sendUpdates=none')
})

it("retries Google's 403 when it means throttling", async () => {
  const { agent, events, simulator } = await connected('google')
  simulator.fail({ method: 'POST', answer: 403 })
  await putTestEvent(agent, 5, 15)
  await worker.runFor(MINUTE)

  expect(await events()).toHaveLength(1)
  expect(await db.sendAttempt.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
    { outcome: 'retry' },
    { outcome: 'performed' },
  ])
})
