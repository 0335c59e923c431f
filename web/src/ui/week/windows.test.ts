import { getDayWindows, hasOverlap, setDayWindows, suggestNextWindow } from './windows'

test('treats both day 0 and day 7 as Sunday', () => {
  const rules = [
    { dayOfWeek: 0, slots: ['09:00-10:00'] },
    { dayOfWeek: 7, slots: ['14:00-15:00'] },
  ]
  expect(getDayWindows(rules, 7)).toEqual(['09:00-10:00', '14:00-15:00'])
  expect(setDayWindows(rules, [7], [])).toEqual([])
})

test.each([
  [['09:00-17:00'], '18:00-19:00'],
  [['20:00-23:30', '09:00-10:00'], '23:30-24:00'],
  [['09:00-24:00'], null],
])('the window added after %j is %s', (windows, added) => {
  expect(suggestNextWindow(windows)).toBe(added)
})

test('adjacent windows do not count as overlapping', () => {
  expect(hasOverlap(['10:00-11:00', '09:00-10:00'])).toBe(false)
  expect(hasOverlap(['10:00-11:00', '09:00-10:15'])).toBe(true)
})
