import { addDays, addMonths, toDayInZone, listDaysInMonth } from './days'

test('toDayInZone returns the date in the given time zone', () => {
  expect(toDayInZone('America/Chicago', '2027-01-01T03:00:00Z')).toBe('2026-12-31')
  expect(toDayInZone('Pacific/Kiritimati', '2026-12-31T11:00:00Z')).toBe('2027-01-01')
})

test('date arithmetic handles daylight saving time, leap days and year boundaries', () => {
  expect(addDays('2026-03-07', 2)).toBe('2026-03-09')
  expect(addMonths('2027-01', -1)).toBe('2026-12')
  expect(listDaysInMonth('2028-02')).toHaveLength(29)
})
