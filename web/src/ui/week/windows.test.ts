import { nextWindow, windowsOn, windowsOverlap, withWindows } from './windows'

test('Sunday is one day, whether it is written 0 or 7', () => {
  const rules = [
    { dayOfWeek: 0, slots: ['09:00-10:00'] },
    { dayOfWeek: 7, slots: ['14:00-15:00'] },
  ]
  expect(windowsOn(rules, 7)).toEqual(['09:00-10:00', '14:00-15:00'])
  expect(withWindows(rules, [7], [])).toEqual([])
})

test.each([
  [['09:00-17:00'], '18:00-19:00'],
  [['20:00-23:30', '09:00-10:00'], '23:30-24:00'],
  [['09:00-24:00'], null],
])('the window added after %j is %s', (windows, added) => {
  expect(nextWindow(windows)).toBe(added)
})

test('windows that only touch do not overlap', () => {
  expect(windowsOverlap(['10:00-11:00', '09:00-10:00'])).toBe(false)
  expect(windowsOverlap(['10:00-11:00', '09:00-10:15'])).toBe(true)
})
