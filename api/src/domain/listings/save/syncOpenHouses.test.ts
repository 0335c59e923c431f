import { setNow } from 'test/clock'
import { useDatabase } from 'test/database'
import { createFeed, feedRow, uploadFeed } from 'test/feeds'

import { db } from 'src/lib/db'

useDatabase()

let feed
beforeEach(async () => {
  setNow('2027-01-04T12:00:00Z')
  feed = await createFeed()
})

const at = (day, hour) => `2027-01-${day}T${hour}:00:00.000Z`
const on = (day, end = 21) => ({
  OpenHouseStartTime: at(day, 18),
  OpenHouseEndTime: end && at(day, end),
})
const feedSays = (OpenHouse, fields = {}, from = feed) =>
  uploadFeed(from, JSON.stringify([feedRow(1, { OpenHouse, ...fields })]))
const rows = () => db.openHouse.findMany({ orderBy: { startsAt: 'asc' } })
const days = async () => (await rows()).map(({ startsAt }) => startsAt.getUTCDate())

it.each([
  ['a first import', {}],
  ['a listing that needs review', { PhotoURL: '' }],
  ['a listing that is coming soon', { StandardStatus: 'Coming Soon' }],
])('adds an open house to the property from %s', async (_what, fields) => {
  await feedSays([on(10)], fields)
  expect(await days()).toEqual([10])
})

it('lasts two hours when it has no end, and keeps its sign-in link when an end is added', async () => {
  await feedSays([on(10, null)])
  const [{ id, endsAt }] = await rows()
  expect(endsAt).toEqual(new Date(at(10, 20)))
  await feedSays([on(10)])
  expect(await rows()).toMatchObject([{ id, endsAt: new Date(at(10, 21)) }])
})

it('follows the feed when it is moved, preceded by another and canceled', async () => {
  const story = [
    [[on(10)], [10]],
    [[on(17)], [17]],
    [
      [on(11), on(17)],
      [11, 17],
    ],
    [[on(11)], [11]],
    [[], []],
  ]
  for (const [listed, expected] of story) {
    await feedSays(listed)
    expect(await days()).toEqual(expected)
  }
})

it('stays once someone has signed in', async () => {
  await feedSays([on(10)])
  const visitor = { name: 'Avery', phone: '+15125550100', consented: false, at: new Date() }
  await db.signIn.create({ data: { ...visitor, openHouseId: (await rows())[0].id } })
  await feedSays([])
  expect(await days()).toEqual([10])
})

it('stays while another feed lists it', async () => {
  await feedSays([on(10)])
  await feedSays([on(10)], {}, await createFeed())
  await feedSays([])
  expect(await days()).toEqual([10])
})
