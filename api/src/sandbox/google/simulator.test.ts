import { advanceClock } from 'test/clock'
import { useSimulator } from 'test/simulators'

import { DAY } from 'src/lib/time'
import { controlCalendar } from 'src/sandbox/calendars/controlCalendar'

import { googleSimulator } from './simulator'

const simulator = useSimulator(googleSimulator)
const account = 'alex@example.com'
const EVENTS = 'calendars/primary/events'

let token
beforeEach(async () => {
  token = (await controlCalendar('google', 'openAccount', { account })).lastingToken
})

async function api(method, path, body?) {
  const response = await fetch(`${simulator().url}/calendar/v3/${path}`, {
    method,
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: body && JSON.stringify(body),
  })
  return {
    status: response.status,
    ...(response.status !== 204 && { body: await response.json() }),
  }
}

const meeting = (extra = {}) => ({
  start: { dateTime: '2027-03-08T15:00:00Z' },
  end: { dateTime: '2027-03-08T16:00:00Z' },
  ...extra,
})

it('serves other programs under either name of the calendar, with a token that lasts', async () => {
  await controlCalendar('google', 'revokeAccess', { account })
  advanceClock(30 * DAY)
  const { body: event } = await api('POST', EVENTS, meeting({ summary: 'Dentist' }))
  const byAddress = `calendars/${encodeURIComponent(account)}/events`
  expect((await api('GET', byAddress)).body.items).toMatchObject([
    { id: event.id, summary: 'Dentist' },
  ])

  expect((await api('DELETE', `${byAddress}/${event.id}`)).status).toBe(204)
  expect((await api('DELETE', `${EVENTS}/${event.id}`)).status).toBe(410)
  expect((await api('GET', `${EVENTS}/${event.id}`)).body.status).toBe('cancelled')
  expect((await api('POST', EVENTS, meeting({ id: event.id }))).status).toBe(409)
  expect((await api('GET', EVENTS)).body.items).toEqual([])
})

it('expands a series across a clock change', async () => {
  const time = (clock) => ({ dateTime: `2027-03-08T${clock}:00`, timeZone: 'America/New_York' })
  const recurrence = ['RRULE:FREQ=WEEKLY;BYDAY=MO,FR;UNTIL=20270316', 'EXDATE:20270312T140000Z']
  await api('POST', EVENTS, { start: time('09:00'), end: time('10:00'), recurrence })

  const { body } = await api('GET', `${EVENTS}?singleEvents=true&orderBy=startTime`)
  expect(body.items.map(({ start }) => start.dateTime)).toEqual([
    '2027-03-08T09:00:00-05:00',
    '2027-03-15T09:00:00-04:00',
  ])
})

it('answers freeBusy, with an error for a calendar that it does not know', async () => {
  await api('POST', EVENTS, meeting())
  await api('POST', EVENTS, {
    start: { date: '2027-03-09' },
    end: { date: '2027-03-10' },
    transparency: 'transparent',
  })
  const items = [{ id: 'primary' }, { id: 'other@example.com' }]
  const { body } = await api('POST', 'freeBusy', {
    timeMin: '2027-03-01T00:00:00Z',
    timeMax: '2027-04-01T00:00:00Z',
    items,
  })

  expect(body.calendars).toMatchObject({
    primary: { busy: [{ start: '2027-03-08T15:00:00Z', end: '2027-03-08T16:00:00Z' }] },
    'other@example.com': { errors: [{ reason: 'notFound' }] },
  })
})

it.each([
  ['POST', EVENTS, meeting({ id: 'not-base32' }), 400],
  ['POST', EVENTS, meeting({ end: undefined }), 400],
  ['POST', EVENTS, meeting({ start: { dateTime: '2027-03-08T09:00:00' } }), 400],
  ['POST', EVENTS, meeting({ start: { dateTime: '2027-03-09T09:00:00Z' } }), 400],
  ['POST', EVENTS, meeting({ recurrence: ['RRULE:FREQ=SOMETIMES'] }), 400],
  ['POST', `${EVENTS}/watch`, { id: 'a', type: 'web_hook', address: 'http://example.com' }, 400],
  ['GET', `${EVENTS}?syncToken=1-0&timeMin=2027-01-01T00:00:00Z`, undefined, 400],
  ['GET', `${EVENTS}?syncToken=stale`, undefined, 410],
  ['GET', `${EVENTS}/constructor`, undefined, 404],
])('refuses what Google refuses (%#)', async (method, path, body, code) => {
  expect(await api(method, path, body)).toMatchObject({ status: code, body: { error: { code } } })
})
