import { formatVisitorTime } from './slots'

test.each([
  ['the same time in another zone', '2026-07-01T17:00:00Z', 'America/Los_Angeles', null],
  [
    'a zone that differs only in winter',
    '2026-01-05T17:00:00Z',
    'America/Los_Angeles',
    /^9:00\sAM PST$/,
  ],
  ['another day', '2026-07-01T17:00:00Z', 'Asia/Tokyo', /^Thu, Jul 2.*2:00\sAM/],
])(
  'formats a Phoenix showing in the visitor’s time zone: %s',
  (_, startsAt, visitorZone, expected) => {
    expect(formatVisitorTime(startsAt, 'America/Phoenix', visitorZone)).toEqual(
      expected && expect.stringMatching(expected)
    )
  }
)
