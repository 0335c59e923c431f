import { listBlockedSpans, loadSchedule } from 'api/src/domain/showings/availability/schedule'
import { listFreeStarts } from 'api/src/domain/showings/availability/slots'
import { db } from 'api/src/lib/db'
import { DAY, MINUTE } from 'api/src/lib/time'
import { controlCalendar } from 'api/src/sandbox/calendars/controlCalendar'

import { benchmark } from './lib/benchmark'
import { startSandbox } from './lib/sandbox'
import { formatMs, measureMedians, timeOnce } from './lib/timing'

const DAYS = 30
const BUSY_PERIODS = 200

const CREATE = `mutation($rules: JSON!) {
  createProperty(input: {address: "1 Example Lane", timeZone: "America/Chicago", availabilityRules: $rules}) { id }
}`
const SLOTS = `query($id: String!, $from: DateTime!, $to: DateTime!) {
  availableSlots(propertyId: $id, from: $from, to: $to) { startsAt endsAt }
}`

export default benchmark('Slots for 30 days against 200 busy periods', async ({ small }) => {
  const sandbox = await startSandbox()
  const rules = [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({ dayOfWeek, slots: ['09:00-18:00'] }))
  const { id } = (await sandbox.graphql<{ createProperty: { id: string } }>(CREATE, { rules }))
    .createProperty

  const span = { start: Date.now(), end: Date.now() + DAYS * DAY }
  const events = Array.from({ length: BUSY_PERIODS }, (_, i) => {
    const start = span.start + Math.round(((i + 0.5) * DAYS * DAY) / BUSY_PERIODS)
    return {
      start: new Date(start).toISOString(),
      end: new Date(start + 30 * MINUTE).toISOString(),
    }
  })
  await controlCalendar('google', 'addEvents', { calendarId: sandbox.google.calendarId, events })
  while ((await db.followUp.count()) < BUSY_PERIODS)
    await new Promise((wake) => setTimeout(wake, 200))

  const schedule = await loadSchedule({ propertyId: id, span })
  const calculate = (): number[] =>
    listFreeStarts(schedule, listBlockedSpans(schedule), span, span.start)
  const first = await timeOnce(calculate)
  const variables = { id, from: new Date(span.start), to: new Date(span.end) }
  const ms = await measureMedians(
    {
      calculation: calculate,
      request: () => sandbox.graphql(SLOTS, variables, 'anonymous'),
      trivial: () => sandbox.graphql('{ __typename }', {}, 'anonymous'),
    },
    small ? 20 : 1500
  )

  const ratio = ms.request / ms.trivial
  return [
    {
      name: `Calculation (${calculate().length} free slots)`,
      figure: formatMs(ms.calculation),
      goal: 'under 2 ms',
      met: ms.calculation < 2,
    },
    { name: 'Its first run in a process', figure: formatMs(first) },
    { name: '{ __typename }', figure: formatMs(ms.trivial) },
    {
      name: 'availableSlots',
      figure: formatMs(ms.request),
      ratio,
      goal: 'at most 3x',
      met: ratio <= 3,
    },
  ]
})
