import { addProperty, postBooking, postCancellation, chicagoTime, useShowings } from 'test/showings'
import { CLIENT_PHONE } from 'test/texting'

import { db } from 'src/lib/db'

import { bookTour } from './bookTour'
import { planTour } from './planTour'

const { connected, runUntil, sentTo, finishJobs, textIn } = useShowings()

const DAY = { start: +chicagoTime(7, 11), end: +chicagoTime(7, 17) }

let calendar, agent, houses
beforeEach(async () => {
  calendar = await connected('google')
  agent = calendar.agent
  const house = (address, slots = ['09:00-17:00']) =>
    addProperty(agent, {
      address,
      showingMinutes: 30,
      availabilityRules: [{ dayOfWeek: 4, slots }],
    })
  houses = [
    await house('2 Middle Street, Austin, TX 78751'),
    await house('3 North Road, Round Rock, TX 78664'),
    await house('1 South Lane, Austin, TX 78704', ['11:00-11:30']),
  ]
})

const plan = (span = DAY) =>
  planTour(
    agent,
    houses.map(({ id }) => id),
    span
  )
const bookPlanned = (stops, idempotencyKey?) =>
  bookTour(agent, {
    idempotencyKey,
    clientName: 'Avery Sample',
    clientPhone: CLIENT_PHONE,
    stops: stops.map(({ property, startsAt }) => ({ propertyId: property.id, startsAt })),
  })

it('plans around the calendar, books every stop, and sends one itinerary', async () => {
  await calendar.add({
    start: chicagoTime(7, 11.5).toISOString(),
    end: chicagoTime(7, 13).toISOString(),
  })
  const stops = await plan()
  expect(stops.map(({ property }) => property.address[0])).toEqual(['1', '2', '3'])
  expect(stops[1].startsAt).toEqual(chicagoTime(7, 13))

  await bookPlanned(stops)
  await finishJobs()
  expect(await calendar.events()).toHaveLength(4)
  expect(sentTo(CLIENT_PHONE)).toEqual([
    expect.stringMatching(/1\. 11:00 AM CST: 1 South.*\n2\. 1:00 PM.*\n3\. /),
  ])
})

it('answers a repeated request with the first tour', async () => {
  const stops = await plan()
  const bookOnce = async () => (await bookPlanned(stops, 'form-1')).map(({ id }) => id)
  const [first, atOnce] = await Promise.all([bookOnce(), bookOnce()])
  await finishJobs()
  expect([atOnce, await bookOnce()]).toEqual([first, first])
  expect([await db.showing.count(), sentTo(CLIENT_PHONE).length]).toEqual([3, 1])
})

it('books nothing when one stop is no longer free', async () => {
  const stops = await plan()
  await postBooking(houses[1], chicagoTime(7, 13), { clientPhone: '5125550177' })
  await expect(bookPlanned(stops)).rejects.toThrow('nothing was booked')
  expect(await db.showing.count({ where: { clientPhone: CLIENT_PHONE } })).toBe(0)
  expect(await db.message.count({ where: { to: CLIENT_PHONE } })).toBe(0)
})

it('sends reminders only for the first confirmed stop', async () => {
  const [first] = await bookPlanned(await plan())
  await postCancellation({ showingId: first.id }, agent)
  await runUntil(chicagoTime(8, 0))
  const reminders = sentTo(CLIENT_PHONE).filter((text) => text.startsWith('Reminder'))
  expect(reminders).toEqual(Array(2).fill(expect.stringContaining('2 Middle Street')))
})

it('restores the reminders of a stop that becomes first again', async () => {
  const sellerPhone = '+15125550188'
  await db.property.update({
    where: { id: houses[2].id },
    data: { bookingMode: 'APPROVAL', sellerPhone },
  })
  const [first, , last] = await bookPlanned(await plan())
  await textIn('Y', { from: sellerPhone })
  await finishJobs()
  await postCancellation({ showingId: first.id }, agent)
  await postCancellation({ showingId: last.id }, agent)
  await runUntil(chicagoTime(8, 0))
  const reminders = sentTo(CLIENT_PHONE).filter((text) => text.startsWith('Reminder'))
  expect(reminders).toEqual(Array(2).fill(expect.stringContaining('2 Middle Street')))
})

it('says why no tour fits', async () => {
  await expect(plan({ ...DAY, start: +chicagoTime(7, 12) })).rejects.toThrow(
    '1 South Lane, Austin, TX 78704 has no free time'
  )
  await expect(plan({ ...DAY, end: +chicagoTime(7, 12) })).rejects.toThrow(
    'do not fit in that time'
  )
  await calendar.sendCommand('setFailing', { failing: true })
  await expect(plan()).rejects.toMatchObject({ status: 503 })
})
