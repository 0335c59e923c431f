import fc from 'fast-check'

import { DAY, HOUR, MINUTE } from 'src/lib/time'

import { listFreeStarts, type BookingHours } from './slots'

const everyDay = (...slots) => [1, 2, 3, 4, 5, 6, 7].map((dayOfWeek) => ({ dayOfWeek, slots }))

const hours = (overrides): BookingHours => ({
  timeZone: 'America/New_York',
  availabilityRules: [],
  dateOverrides: [],
  showingMinutes: 60,
  stepMinutes: 60,
  noticeMinutes: 0,
  horizonDays: 400,
  ...overrides,
})

/** Returns the starts on one New York day, as UTC clock times. */
function startsOn(date, overrides, blocked = []) {
  const start = Date.parse(`${date}T04:00Z`)
  return listFreeStarts(
    hours(overrides),
    blocked,
    { start, end: start + 25 * HOUR },
    start - DAY
  ).map((instant) => new Date(instant).toISOString().slice(11, 16))
}

describe('around clock changes', () => {
  it.each([
    ['2026-03-08', '13:00-18:00', ['17:00', '18:00', '19:00', '20:00', '21:00']],
    ['2023-11-03', '09:00-10:00', ['13:00']],
    ['2023-11-06', '09:00-10:00', ['14:00']],
    ['2023-03-12', '12:30-13:30', ['16:30']],
    ['2023-11-05', '12:30-13:30', ['17:30']],
    // A skipped edge moves forward by the gap.
    ['2026-03-08', '02:30-05:00', ['07:30']],
    ['2026-03-08', '01:00-04:00', ['06:00', '07:00']],
    // A repeated edge takes the first, and starts step in elapsed time.
    ['2026-11-01', '01:30-03:00', ['05:30', '06:30']],
    ['2026-11-01', '00:00-01:00', ['04:00']],
    ['2026-12-21', '22:00-24:00', ['04:00', '03:00', '04:00']],
  ])('on %s, %s in New York offers %j UTC', (date, window, expected) => {
    expect(startsOn(date, { availabilityRules: everyDay(window) })).toEqual(expected)
  })
})

it('offers a start only where the whole showing fits', () => {
  const rules = { availabilityRules: everyDay('09:00-10:45'), stepMinutes: 30 }
  expect(startsOn('2027-01-04', rules)).toEqual(['14:00', '14:30'])
})

it.each([0, 7])('accepts %i for Sunday', (dayOfWeek) => {
  const availabilityRules = [{ dayOfWeek, slots: ['09:00-10:00'] }]
  expect(startsOn('2027-01-03', { availabilityRules })).toEqual(['14:00'])
  expect(startsOn('2027-01-04', { availabilityRules })).toEqual([])
})

it('lets an override replace a day and a blackout close a range', () => {
  const rules = {
    availabilityRules: everyDay('09:00-10:00'),
    dateOverrides: [
      { date: '2027-01-04', slots: ['15:00-16:00'] },
      { date: '2027-01-05', endDate: '2027-01-06', slots: [] },
    ],
  }
  const days = ['04', '05', '06', '07'].map((day) => startsOn(`2027-01-${day}`, rules))
  expect(days).toEqual([['20:00'], [], [], ['14:00']])
})

it('allows a showing to touch busy time but not to overlap it', () => {
  const busy = { start: Date.parse('2027-01-04T15:00Z'), end: Date.parse('2027-01-04T16:01Z') }
  const rules = { availabilityRules: everyDay('09:00-13:00') }
  expect(startsOn('2027-01-04', rules, [busy])).toEqual(['14:00', '17:00'])
})

describe('against a minute-by-minute calculation', () => {
  const YEAR = { start: Date.UTC(2027, 0, 1), end: Date.UTC(2028, 0, 1) }

  /** Gives the zone's wall-clock time as if it were UTC. It shares no code with the product. */
  function createClock(timeZone) {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' })
    const offsets = new Map()
    return (instant) => {
      // Today's zones change only on the quarter hour.
      const quarter = Math.floor(instant / (15 * MINUTE)) * 15 * MINUTE
      if (!offsets.has(quarter)) {
        const [, sign, h = 0, m = 0] = /GMT([+-])?(\d\d)?:?(\d\d)?/.exec(format.format(quarter))
        offsets.set(quarter, (sign === '-' ? -1 : 1) * (+h * HOUR + +m * MINUTE))
      }
      return instant + offsets.get(quarter)
    }
  }

  function daysOfChange(clock) {
    const offset = (instant) => clock(instant) - instant
    const days = []
    for (let week = YEAR.start; week < YEAR.end; week += 7 * DAY) {
      if (offset(week) === offset(week + 7 * DAY)) continue
      let day = week
      while (offset(day) === offset(day + DAY)) day += DAY
      days.push(day)
    }
    return days
  }

  function naiveStarts(rules, clock, blocked, range, now) {
    const scan = { start: range.start - 4 * DAY, end: range.end + 4 * DAY }
    const firstShownAt = new Map()
    for (let minute = scan.start; minute < scan.end; minute += MINUTE) {
      const [before, shown] = [clock(minute - MINUTE), clock(minute)]
      for (let skipped = before + MINUTE; skipped < shown; skipped += MINUTE) {
        firstShownAt.set(skipped, minute + (skipped - before - MINUTE))
      }
      if (!firstShownAt.has(shown)) firstShownAt.set(shown, minute)
    }

    const windows = []
    for (let date = range.start - 2 * DAY; date < range.end + 2 * DAY; date += DAY) {
      const override = rules.dateOverrides.find((o) => Date.parse(o.date) === date)
      const weekly = rules.availabilityRules[(new Date(date).getUTCDay() + 6) % 7]
      for (const text of (override ?? weekly).slots) {
        const edges = text.split('-').map((time) => time.split(':').map(Number))
        windows.push(edges.map(([h, m]) => firstShownAt.get(date + h * HOUR + m * MINUTE)))
      }
    }

    const starts = []
    for (let start = range.start; start < range.end; start += MINUTE) {
      const end = start + rules.showingMinutes * MINUTE
      const offered = windows.some(
        ([opens, closes]) =>
          start >= opens && end <= closes && (start - opens) % (rules.stepMinutes * MINUTE) === 0
      )
      const inTime =
        start >= now + rules.noticeMinutes * MINUTE && start < now + rules.horizonDays * DAY
      if (offered && inTime && blocked.every((b) => b.end <= start || b.start >= end)) {
        starts.push(start)
      }
    }
    return starts
  }

  const pad = (number) => String(number).padStart(2, '0')
  const time = (minutes) => `${pad(Math.floor(minutes / 60))}:${pad(minutes % 60)}`
  // Half the edges fall in the small hours or at midnight, where clocks change.
  const edge = fc.oneof(
    fc.integer({ min: 0, max: 1440 }),
    fc.constantFrom(0, 30, 60, 90, 120, 135, 150, 180, 210, 1380, 1410, 1440)
  )
  const windows = fc.uniqueArray(edge, { minLength: 2, maxLength: 6 }).map((edges) =>
    edges
      .sort((a, b) => a - b)
      .flatMap((opens, i) =>
        i % 2 === 0 && edges[i + 1] ? [`${time(opens)}-${time(edges[i + 1])}`] : []
      )
      .reverse()
  )
  const scenario = fc.record({
    week: fc.array(windows, { minLength: 7, maxLength: 7 }),
    override: fc.option(fc.oneof(windows, fc.constant([]))),
    showingMinutes: fc.constantFrom(15, 30, 45, 60, 100),
    stepMinutes: fc.constantFrom(7, 15, 30, 60, 90),
    noticeMinutes: fc.integer({ min: 0, max: 1500 }),
    horizonDays: fc.constantFrom(3, 60),
    busy: fc.array(fc.tuple(fc.nat(3 * 1440), fc.integer({ min: 1, max: 240 })), { maxLength: 6 }),
  })

  it('agrees in every zone, on each of its clock changes and on an ordinary day', () => {
    let [changes, compared] = [0, 0]
    Intl.supportedValuesOf('timeZone').forEach((timeZone, seed) => {
      const clock = createClock(timeZone)
      const days = daysOfChange(clock)
      changes += days.length
      for (const day of [...days, YEAR.start + (seed % 365) * DAY]) {
        const range = { start: day - DAY, end: day + 2 * DAY }
        const now = range.start - 12 * HOUR
        const agrees = fc.property(scenario, ({ week, override, busy, ...numbers }) => {
          const date = new Date(day + DAY).toISOString().slice(0, 10)
          const rules = hours({
            ...numbers,
            timeZone,
            availabilityRules: week.map((slots, i) => ({ dayOfWeek: i + 1, slots })),
            dateOverrides: override ? [{ date, slots: override }] : [],
          })
          const blocked = busy.map(([at, length]) => ({
            start: range.start + at * MINUTE,
            end: range.start + (at + length) * MINUTE,
          }))
          const expected = naiveStarts(rules, clock, blocked, range, now)
          compared += expected.length
          expect([timeZone, ...listFreeStarts(rules, blocked, range, now)]).toEqual([
            timeZone,
            ...expected,
          ])
        })
        fc.assert(agrees, { seed: seed + day / DAY, numRuns: days.includes(day) ? 2 : 1 })
      }
    })
    expect(changes).toBeGreaterThan(200)
    expect(compared).toBeGreaterThan(10_000)
  }, 300_000)
})
