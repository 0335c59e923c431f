import { addDays, addMonths, dayIn, daysOf } from './days'

test('a moment falls on the day of the zone that is asked about', () => {
  expect(dayIn('America/Chicago', '2027-01-01T03:00:00Z')).toBe('2026-12-31')
  expect(dayIn('Pacific/Kiritimati', '2026-12-31T11:00:00Z')).toBe('2027-01-01')
})

test('days and months count across clock changes, leap days and years', () => {
  expect(addDays('2026-03-07', 2)).toBe('2026-03-09')
  expect(addMonths('2027-01', -1)).toBe('2026-12')
  expect(daysOf('2028-02')).toHaveLength(29)
})
