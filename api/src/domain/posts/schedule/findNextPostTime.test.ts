import fc from 'fast-check'
import { DateTime } from 'luxon'

import { MINUTE } from 'src/lib/time'

import { findNextPostTime } from './findNextPostTime'

const timeZone = 'America/New_York'
const SCHEDULE = {
  days: [1, 2, 3, 4, 5, 6, 7],
  opensAt: 480,
  closesAt: 1200,
  spacingMinutes: 0,
  dailyCap: 9,
  timeZone,
}

it.each([
  ['the morning after a clock change', {}, '2026-03-08T02:00:00Z', '2026-03-08T12:00:00Z'],
  ['the next allowed day', { days: [1] }, '2027-01-05T15:00:00Z', '2027-01-11T13:00:00Z'],
  ['the last minute of a day', { closesAt: 1440 }, '2027-01-05T04:59:00Z', '2027-01-05T04:59:00Z'],
])('finds %s', (_, changes, now, expected) => {
  expect(findNextPostTime({ ...SCHEDULE, ...changes }, [], new Date(now))).toEqual(
    new Date(expected)
  )
})

it('never breaks the hours, the spacing or the cap', () => {
  const schedules = fc.record({
    days: fc.subarray(SCHEDULE.days, { minLength: 1 }),
    opensAt: fc.integer({ min: 180, max: 700 }),
    closesAt: fc.integer({ min: 715, max: 1440 }),
    spacingMinutes: fc.nat(1440),
    dailyCap: fc.integer({ min: 1, max: 4 }),
  })
  fc.assert(
    fc.property(schedules, fc.array(fc.nat(5000), { maxLength: 8 }), (schedule, offsets) => {
      const taken: Date[] = []
      const local = (moment) => DateTime.fromJSDate(moment, { zone: timeZone })
      for (const offset of offsets) {
        const now = new Date(Date.parse('2026-03-06') + offset * MINUTE)
        const turn = findNextPostTime({ ...schedule, timeZone }, taken, now)
        const { weekday, hour, minute, ordinal } = local(turn)
        expect(+turn).toBeGreaterThanOrEqual(+now)
        expect(schedule.days).toContain(weekday)
        expect(hour * 60 + minute).toBeGreaterThanOrEqual(schedule.opensAt)
        expect(hour * 60 + minute).toBeLessThan(schedule.closesAt)
        expect(
          taken.filter((other) => Math.abs(+other - +turn) < schedule.spacingMinutes * MINUTE)
        ).toEqual([])
        expect(taken.filter((other) => local(other).ordinal === ordinal).length).toBeLessThan(
          schedule.dailyCap
        )
        taken.push(turn)
      }
    })
  )
})
