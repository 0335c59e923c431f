import {
  hourEvent,
  hourSpan,
  JANUARY,
  loadCachedBusyTimes,
  SERVICES,
  useCalendars,
} from 'test/calendars'
import { advanceClock, eventually } from 'test/clock'
import { useDatabase } from 'test/database'
import { call, useFunctions } from 'test/http'

import { buildCalendarNotificationUrl } from 'src/domain/calendars/sync/watchCalendar'
import { db, pool } from 'src/lib/db'
import { DAY } from 'src/lib/time'

import { handler } from './calendarWatch'

useDatabase()
useFunctions({ calendarWatch: handler })
const { connected, worker, pollAfter } = useCalendars()

const busy = ({ id }) => loadCachedBusyTimes(id, JANUARY)
const waitingSyncs = async () =>
  (await pool.query(`select from graphile_worker.jobs where task_identifier = 'syncCalendar'`))
    .rowCount

const notify = {
  google: (token) =>
    call(handler, { headers: { 'x-goog-channel-id': 'a', 'x-goog-channel-token': token } }),
  microsoft: (clientState) =>
    call(handler, { body: { value: [{ subscriptionId: 'a', clientState }] } }),
}

describe.each(SERVICES)('%s', (service) => {
  /** Waits until the notification that Google sends for every new channel has been handled. */
  async function watched() {
    const calendar = await connected(service)
    if (service === 'google') await eventually(async () => expect(await waitingSyncs()).toBe(1))
    await worker.runFor(1000)
    return calendar
  }

  it('syncs when the provider says that something changed', async () => {
    const { agent, add } = await watched()
    await add(hourEvent(5, 15))
    await eventually(async () => expect(await waitingSyncs()).toBe(1))
    await worker.runFor(1000)

    expect(await busy(agent)).toEqual([hourSpan(5, 15)])
  })

  it('turns a burst of notifications into one sync', async () => {
    const { simulator } = await watched()
    const [{ token }] = simulator.state.watches
    simulator.requests.length = 0
    const answers = await Promise.all(Array.from({ length: 100 }, () => notify[service](token)))
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([202]))
    expect(simulator.requests).toEqual([])

    await worker.runFor(60_000)
    expect(simulator.requests).toHaveLength(1)
  })

  it('rejects a wrong or missing token', async () => {
    const { simulator, calendar } = await watched()
    const [{ token }] = simulator.state.watches
    for (const wrong of [undefined, '', 'wrong', calendar.id, `${token}x`]) {
      expect(await notify[service](wrong)).toMatchObject({
        status: 403,
        body: { error: { code: 'forbidden' } },
      })
    }
    expect(await waitingSyncs()).toBe(0)
  })

  it('finds a change whose notification was lost', async () => {
    const { agent, add, sendCommand } = await watched()
    await sendCommand('loseNotifications')
    await add(hourEvent(5, 15))
    await pollAfter(1)
    expect(await busy(agent)).toEqual([])

    await pollAfter(4)
    expect(await busy(agent)).toHaveLength(1)
  })

  it.each([
    ['renews a channel before it expires', -DAY / 2],
    ['replaces a channel that has expired', DAY],
  ])('%s', async (_name, offset) => {
    const { simulator } = await watched()
    const [{ expiresAt }] = simulator.state.watches
    advanceClock(expiresAt + offset - Date.now())
    await pollAfter(0)

    const [watch, ...others] = simulator.state.watches
    expect(others).toEqual([])
    expect(watch.expiresAt).toBeGreaterThan(Date.now() + 5 * DAY)
    expect(await db.calendar.findMany()).toMatchObject([{ watchId: watch.id }])
  })

  it('polls each minute when there is no public HTTPS address', async () => {
    const { agent, add, simulator } = await connected(service)
    simulator.state.watches = []
    await worker.runFor(1000)
    await add(hourEvent(5, 15))
    process.env.APP_MODE = 'live'
    await pollAfter(1)

    expect(await busy(agent)).toHaveLength(1)
    expect(simulator.state.watches).toEqual([])
  })
})

it.each([
  ['https://showings.example.com', 'https://showings.example.com/.redwood/functions/calendarWatch'],
  ['http://showings.example.com', null],
  ['https://localhost', null],
])('in live mode at %s, asks for notifications at %s', (origin, address) => {
  Object.assign(process.env, { APP_MODE: 'live', API_BASE_URL: origin })
  expect(buildCalendarNotificationUrl()).toBe(address)
})

it("echoes Graph's challenge as plain text", async () => {
  const answer = await call(handler, { query: { validationToken: '<b>a b</b>' } })
  expect(answer).toMatchObject({ status: 200, body: '<b>a b</b>' })
  expect(answer.headers).toMatchObject({
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
  })
})

it.each([
  ['', 403],
  ['{', 400],
  ['{"value": 1}', 400],
  ['{"value": []}', 403],
  ['x'.repeat(70_000), 413],
])('answers malformed body %# with an error', async (body, status) => {
  expect((await call(handler, { body })).status).toBe(status)
})
