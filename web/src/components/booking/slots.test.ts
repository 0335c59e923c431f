import { visitorTime } from './slots'

test.each([
  ['the same clock under another name', '2026-07-01T17:00:00Z', 'America/Los_Angeles', null],
  [
    'a clock that differs only in winter',
    '2026-01-05T17:00:00Z',
    'America/Los_Angeles',
    /^9:00\sAM PST$/,
  ],
  ['another day', '2026-07-01T17:00:00Z', 'Asia/Tokyo', /^Thu, Jul 2.*2:00\sAM/],
])('a visitor’s time for a showing in Phoenix: %s', (_, startsAt, visitorZone, expected) => {
  expect(visitorTime(startsAt, 'America/Phoenix', visitorZone)).toEqual(
    expected && expect.stringMatching(expected)
  )
})
