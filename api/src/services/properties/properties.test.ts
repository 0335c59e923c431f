import { createAdmin, createAgent } from 'test/database'
import { graphql } from 'test/graphql'
import { addProperty, postBooking, chicagoTime, useShowings } from 'test/showings'

import { syncAllCalendars } from 'src/domain/calendars/sync/pollCalendars'
import { db } from 'src/lib/db'

const { connected, finishJobs } = useShowings()

const MONDAY = { dayOfWeek: 1, slots: ['09:00-10:00', '14:00-15:00'] }

const create = async (as, input = {}) =>
  (
    await graphql(
      as,
      `
        mutation ($input: CreatePropertyInput!) {
          createProperty(input: $input) {
            id
            assignedAgentId
            showingMinutes
            stepMinutes
            bufferMinutes
            noticeMinutes
            horizonDays
            bookingMode
            reminderMinutes
          }
        }
      `,
      {
        input: {
          address: '12 Example Lane',
          timeZone: 'America/Chicago',
          availabilityRules: [MONDAY],
          ...input,
        },
      }
    )
  ).createProperty

async function freeHours({ id }, day, extra = '') {
  const range = `from: "${chicagoTime(day, 0).toISOString()}" to: "${chicagoTime(day + 1, 0).toISOString()}"`
  const query = `{ availableSlots(propertyId: "${id}" ${range} ${extra}) { startsAt } }`
  const { availableSlots } = await graphql(null, query)
  return availableSlots.map(
    ({ startsAt }) => (Date.parse(startsAt) - +chicagoTime(day, 0)) / 3_600_000
  )
}

it('gives a new property the documented defaults', async () => {
  const agent = await createAgent()
  expect(await create(agent, { bufferMinutes: null })).toMatchObject({
    assignedAgentId: agent.id,
    showingMinutes: 60,
    stepMinutes: 60,
    bufferMinutes: 0,
    noticeMinutes: 120,
    horizonDays: 60,
    bookingMode: 'INSTANT',
    reminderMinutes: [1440, 60],
  })
  expect(await create(agent, { showingMinutes: 20 })).toMatchObject({ stepMinutes: 20 })
})

it.each([
  [
    { availabilityRules: [MONDAY, { dayOfWeek: 8, slots: [] }] },
    'availabilityRules[1].dayOfWeek: Use 1',
  ],
  [
    { availabilityRules: [{ dayOfWeek: 1, slots: ['9-5'] }] },
    'availabilityRules[0].slots[0]: "9-5"',
  ],
  [
    { availabilityRules: [{ dayOfWeek: 1, slots: ['10:00-24:01'] }] },
    '"10:00-24:01" is not a window',
  ],
  [{ availabilityRules: [{ dayOfWeek: 1, slots: ['15:00-14:00'] }] }, 'must end after it starts'],
  [{ availabilityRules: [{ dayOfWeek: 1, slots: [9] }] }, 'availabilityRules[0].slots[0]'],
  [{ availabilityRules: [{ dayOfWeek: 1 }] }, 'availabilityRules[0].slots: This is required'],
  [
    { availabilityRules: [MONDAY, { dayOfWeek: 1, slots: ['09:30-11:00'] }] },
    'overlaps "09:00-10:00"',
  ],
  [{ availabilityRules: 'weekdays' }, 'availabilityRules: Must be of type array'],
  [{ dateOverrides: [{ date: '2027-02-30', slots: [] }] }, 'dateOverrides[0].date'],
  [{ timeZone: 'Mars/Olympus' }, 'timeZone: Use an IANA'],
  [{ horizonDays: 401 }, 'horizonDays: Use a whole number from 1 to 400'],
  [{ stepMinutes: 0 }, 'stepMinutes'],
  [{ sellerPhone: '12' }, 'sellerPhone'],
])('rejects %j and names the entry', async (input, message) => {
  await expect(create(await createAgent(), input)).rejects.toThrow(message)
  expect(await db.property.count()).toBe(0)
})

it('lets only an admin assign a property to someone else', async () => {
  const [agent, admin] = [await createAgent(), await createAdmin()]
  await expect(create(agent, { assignedAgentId: admin.id })).rejects.toMatchObject({
    code: 'FORBIDDEN',
  })
  await expect(create(admin, { assignedAgentId: 'nobody' })).rejects.toThrow('No such agent')
  expect(await create(admin, { assignedAgentId: agent.id })).toMatchObject({
    assignedAgentId: agent.id,
  })
})

describe('free slots', () => {
  it('leave out showings at the agent’s other properties, outside events and too short notice', async () => {
    const calendar = await connected('google')
    const property = await addProperty(calendar.agent)
    const { body } = await postBooking(await addProperty(calendar.agent), chicagoTime(4, 12))
    await calendar.add({
      start: chicagoTime(4, 14.5).toISOString(),
      end: chicagoTime(4, 15).toISOString(),
    })
    expect(await freeHours(property, 4)).toEqual([11, 13, 14, 15, 16])

    await syncAllCalendars(db)
    await finishJobs()
    expect(await freeHours(property, 4, `manageToken: "${body.manageToken}"`)).toEqual([13, 15, 16])
  })

  it('include a showing’s own time for the client who moves it', async () => {
    const property = await addProperty(await createAgent())
    const { body } = await postBooking(property, chicagoTime(6, 9))
    expect(await freeHours(property, 6)).not.toContain(9)
    expect(await freeHours(property, 6, `manageToken: "${body.manageToken}"`)).toContain(9)
  })

  it('allow for the drive before and after, unless a location is unknown', async () => {
    const agent = await createAgent()
    const near = await addProperty(agent, { address: '1 Example Lane, Austin, TX 78704' })
    const far = await addProperty(agent, { address: '2 Sample Road, Round Rock, TX 78664-1234' })
    const unknown = await addProperty(agent, { address: '78664 Example Highway' })
    await postBooking(near, chicagoTime(6, 12))

    expect(await freeHours(far, 6)).toEqual([9, 10, 14, 15, 16])
    expect(await freeHours(unknown, 6)).toEqual([9, 10, 11, 13, 14, 15, 16])
    process.env.TRAVEL_MPH = '15'
    expect(await freeHours(far, 6)).toEqual([9, 15, 16])
  })

  it('are empty once booking is closed', async () => {
    const property = await addProperty(await createAgent(), { bookingOpen: false })
    expect(await freeHours(property, 6)).toEqual([])
    expect((await postBooking(property, chicagoTime(6, 9))).body.error.message).toContain(
      'not taking bookings'
    )
  })

  it('are rejected for more than 62 days, and for an unknown property', async () => {
    const ask = (id, to) =>
      graphql(
        null,
        `{ availableSlots(propertyId: "${id}" from: "2027-01-01T00:00:00Z" to: "${to}") { startsAt } }`
      )
    const { id } = await addProperty(await createAgent())
    await expect(ask(id, '2027-03-05T00:00:00Z')).rejects.toThrow('at most 62 days')
    await expect(ask('unknown', '2027-01-02T00:00:00Z')).rejects.toThrow('No such property')
  })
})

it('renames the events of upcoming showings when the address changes, and keeps the property', async () => {
  const calendar = await connected('google')
  const { id } = await addProperty(calendar.agent)
  await postBooking({ id }, chicagoTime(6, 9))
  await graphql(
    calendar.agent,
    `mutation { updateProperty(id: "${id}", input: {address: "14 Example Lane"}) { id } }`
  )
  await finishJobs()
  expect(await calendar.events()).toMatchObject([
    { title: 'Showing: 14 Example Lane - Avery Sample' },
  ])
  await expect(graphql(calendar.agent, `mutation { deleteProperty(id: "${id}") }`)).rejects.toThrow(
    'Close its booking'
  )
})
