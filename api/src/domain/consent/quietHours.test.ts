import { skipQuietHours, findPhoneTimeZones } from './quietHours'

const NIGHT = { quietFrom: '20:00', quietUntil: '09:00' }
const after = (moment, zones, hours = NIGHT) => skipQuietHours(new Date(moment), zones, hours)

it.each([
  ['19:59 goes at once', '2027-01-04T19:59:59-06:00', '2027-01-04T19:59:59-06:00'],
  ['20:00 waits for the morning', '2027-01-04T20:00:00-06:00', '2027-01-05T09:00:00-06:00'],
  ['08:59 waits a minute', '2027-01-05T08:59:00-06:00', '2027-01-05T09:00:00-06:00'],
  ['09:00 goes at once', '2027-01-05T09:00:00-06:00', '2027-01-05T09:00:00-06:00'],
  ['a short night ends at nine', '2027-03-13T22:00:00-06:00', '2027-03-14T09:00:00-05:00'],
  ['a long night ends at nine', '2027-11-06T22:00:00-05:00', '2027-11-07T09:00:00-06:00'],
])('%s', (_name, moment, expected) => {
  expect(after(moment, ['America/Chicago'])).toEqual(new Date(expected))
})

it('waits for every zone of an area code that spans several', () => {
  const zones = ['America/Chicago', 'America/New_York']
  expect(after('2027-01-04T19:30:00-06:00', zones)).toEqual(new Date('2027-01-05T09:00:00-06:00'))
})

it('supports quiet hours within one day, and treats equal times as none', () => {
  const noon = '2027-01-04T12:30:00Z'
  expect(after(noon, ['UTC'], { quietFrom: '12:00', quietUntil: '13:00' })).toEqual(
    new Date('2027-01-04T13:00Z')
  )
  expect(after(noon, ['UTC'], { quietFrom: '09:00', quietUntil: '09:00' })).toEqual(new Date(noon))
})

it('finds the zone of an area code, but none for toll-free or fictitious numbers', async () => {
  const zones = await Promise.all(
    ['+14155550123', '+18005550123', '+15551234567'].map(findPhoneTimeZones)
  )
  expect(zones).toEqual([['America/Los_Angeles'], [], []])
})
