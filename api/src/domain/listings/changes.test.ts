import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention, useDatabase } from 'test/database'
import {
  createFeed,
  home,
  homes,
  listing,
  propertyOf,
  rowVersions,
  runNow,
  takeEvents,
  upload,
} from 'test/feeds'
import { graphql } from 'test/graphql'
import { testWorker } from 'test/jobs'

import { changeAccess } from 'src/domain/accounts/team'
import { db } from 'src/lib/db'
import { DAY } from 'src/lib/time'
import { listings } from 'src/tasks/listings'

import { announceListing, mend } from './listings'
import { tidyUp } from './runs/schedule'
import { reassess } from './settle'

useDatabase()

async function feedWith(rows, settings = {}) {
  const feed = await createFeed(settings)
  await upload(feed, rows)
  return feed
}

async function eventsAfter(feed, rows) {
  expect(await upload(feed, rows)).toMatchObject({ state: 'done' })
  return takeEvents()
}

describe('changes between runs', () => {
  it('announces a backlog only when asked', async () => {
    await feedWith(homes(2))
    expect(await takeEvents()).toEqual([])
    const { id } = await listing(1)
    await Promise.all([1, 2].map(() => db.$transaction((tx) => announceListing(tx, id))))
    expect(await takeEvents()).toEqual(['M1 new'])

    await feedWith([home(3), home(4, { StandardStatus: 'Withdrawn' })], { announceBacklog: true })
    expect(await takeEvents()).toEqual(['M3 new'])
  })

  it('writes and announces nothing for an unchanged feed, in whatever order', async () => {
    const feed = await feedWith([...homes(3), home(4, { ListPrice: '' })])
    const before = await rowVersions()
    const run = await upload(feed, [home(4, { ListPrice: '' }), ...homes(3).reverse()])
    await tidyUp()
    expect(run).toMatchObject({ state: 'done', rows: 4, added: 0, updated: 0, removed: 0 })
    expect(await rowVersions()).toEqual(before)
    expect(await takeEvents()).toEqual([])
  })

  it('records each status change, and opens booking only while the listing is active', async () => {
    const feed = await feedWith([home(9)])
    const life = [
      [{ StandardStatus: 'Coming Soon' }, ['M1 new'], false],
      [{}, ['M1 new'], true],
      [{ ListPrice: 480_000 }, ['M1 price_change'], true],
      [{ ListPrice: 480_000, StandardStatus: 'Pending' }, ['M1 pending'], false],
      [null, [], false],
      [{ ListPrice: 480_000, StandardStatus: 'Pending' }, [], false],
      [{ ListPrice: 470_000 }, ['M1 back_on_market'], true],
      [{ ListPrice: 470_000, StandardStatus: 'Withdrawn' }, [], false],
      [{ ListPrice: 470_000, StandardStatus: 'Closed' }, ['M1 sold'], false],
      [null, [], false],
    ]
    for (const [fields, events, bookingOpen] of life) {
      const announced = await eventsAfter(feed, [home(9), ...(fields ? [home(1, fields)] : [])])
      expect([fields, announced, (await propertyOf(1)).bookingOpen]).toEqual([
        fields,
        events,
        bookingOpen,
      ])
    }
    expect(await takeEvents(false)).toEqual(['M1 off_market', 'M1 price_change', 'M1 removed'])
    expect(await listing(1)).toMatchObject({ status: 'closed' })
  })

  it("announces an open house once, at the address's own time, and the next when that has passed", async () => {
    setNow('2027-01-04T12:00:00Z')
    const elPaso = { City: 'El Paso', PostalCode: '79912' }
    const feed = await feedWith(JSON.stringify([home(1, elPaso)]))
    const OpenHouse = ['2027-01-02', '2027-01-09', '2027-01-16'].map((day) => ({
      OpenHouseStartTime: `${day}T13:00:00`,
      OpenHouseEndTime: `${day}T15:00:00`,
    }))
    expect(await eventsAfter(feed, JSON.stringify([home(1, { ...elPaso, OpenHouse })]))).toEqual([
      'M1 open_house',
    ])
    expect((await listing(1)).openHouseStartsAt).toEqual(new Date('2027-01-09T20:00:00Z'))
    await tidyUp()
    expect(await takeEvents()).toEqual([])

    advanceClock(6 * DAY)
    await tidyUp()
    expect(await takeEvents()).toEqual(['M1 open_house'])
  })

  it('records the changes from a corrected mapping as corrections', async () => {
    const feed = await feedWith([home(1)])
    await db.listing.updateMany({ data: { price: 1, fingerprint: 'as misread' } })
    expect(await runNow(feed, 'mapping')).toMatchObject({ updated: 1, announced: 0 })
    expect(await listing(1)).toMatchObject({ price: 500_000 })
  })

  it('announces a home that two feeds carry once, and gives it one property', async () => {
    const [first, second] = [await feedWith([home(8)]), await feedWith([home(9)])]
    const respelled = (fields) => home(2, { UnparsedAddress: '1 LANTERN LN.', ...fields })
    for (const [fields, event] of [
      [{}, 'new'],
      [{ ListPrice: 450_000 }, 'price_change'],
    ]) {
      await Promise.all([
        upload(first, [home(8), home(1, fields)]),
        upload(second, [home(9), respelled(fields)]),
      ])
      expect(await takeEvents()).toEqual([expect.stringContaining(event)])
    }
    expect((await listing(2)).propertyId).toBe((await listing(1)).propertyId)

    await upload(first, [home(8)])
    expect(await propertyOf(2)).toMatchObject({ bookingOpen: true })
  })
})

describe("the brokerage's own listings", () => {
  it('recognizes its office by name, and ignores other offices', async () => {
    const rows = [
      home(1, { ListOfficeName: 'EXAMPLE REALTY, LLC' }),
      home(2, { ListOfficeName: 'Example Realty North' }),
    ]
    await feedWith(rows, { announceBacklog: true })
    expect(await takeEvents()).toEqual(['M1 new'])
    expect(await listing(2)).toMatchObject({ isOurs: false, propertyId: null, photosDueAt: null })
    expect(await openAttention()).toEqual([])
  })

  it('asks once when the feed names no office, and then announces the waiting changes', async () => {
    const rows = [home(1, { ListOfficeName: '' })]
    const feed = await feedWith(rows, { announceBacklog: true })
    await upload(feed, rows)
    const [question, ...others] = await openAttention()
    expect([others, await takeEvents()]).toEqual([[], []])

    await graphql(
      feed.owner,
      `mutation { resolveAttentionItem(id: "${question.id}", action: "all") }`
    )
    await reassess(feed.id)
    expect(await takeEvents()).toEqual(['M1 new'])
    expect(await propertyOf(1)).toMatchObject({ bookingOpen: true })
  })

  it('stops treating listings as ours when their office is no longer chosen', async () => {
    const feed = await feedWith([home(1)])
    await graphql(
      feed.owner,
      `mutation { chooseFeedOffices(id: "${feed.id}", offices: []) { id } }`
    )
    await testWorker(listings).runDue()
    expect(await propertyOf(1)).toMatchObject({
      bookingOpen: false,
      publicAddress: 'Private listing',
    })
    expect(await takeEvents(false)).toEqual(['M1 off_market'])
  })

  it("gives a listing to its agent, with that agent's hours", async () => {
    const defaultHours = [{ dayOfWeek: 2, slots: ['10:00-12:00'] }]
    const dana = await createAgent({ name: 'Dana Rivéra', email: 'dana@example.com', defaultHours })
    const feed = await feedWith([
      home(1, { ListAgentEmail: 'DANA@example.com', StateOrProvince: 'CO', PostalCode: '80202' }),
      home(2, { ListAgentFullName: 'RIVERA, DANA M.' }),
      home(3, { ListAgentFullName: 'Dana Stranger' }),
    ])
    expect(await propertyOf(1)).toMatchObject({
      agentId: dana.id,
      availabilityRules: defaultHours,
      timeZone: 'America/Denver',
    })
    expect([(await listing(2)).agentId, (await listing(3)).agentId]).toEqual([
      dana.id,
      feed.owner.id,
    ])
  })

  it("places a property at the feed's coordinates, or else at the center of its ZIP", async () => {
    const at = (Latitude, Longitude) => ({ Latitude, Longitude, PostalCode: '78704' })
    await feedWith([home(1, at(30.5, -97.5)), home(2, at('', ''))])
    expect(await propertyOf(1)).toMatchObject({ latitude: 30.5, longitude: -97.5 })
    expect(await propertyOf(2)).toMatchObject({
      latitude: expect.closeTo(30.24, 1),
      longitude: expect.closeTo(-97.77, 1),
    })
  })

  it("keeps an agent's corrections to the property until the feed changes those facts", async () => {
    const feed = await feedWith([home(1)])
    const corrected = { address: 'The Old Mill', timeZone: 'America/New_York', latitude: 30 }
    await db.property.updateMany({ data: corrected })

    await upload(feed, [home(1, { InternetAddressDisplayYN: 'N' })])
    expect(await propertyOf(1)).toMatchObject({
      ...corrected,
      publicAddress: expect.stringContaining('Address on request'),
    })

    await upload(feed, [home(1, { StateOrProvince: 'CO', PostalCode: '80202' })])
    expect(await propertyOf(1)).toMatchObject({
      address: expect.stringContaining('80202'),
      timeZone: 'America/Denver',
      latitude: expect.closeTo(39.7, 0),
    })
  })

  it('honors the display flags, on the booking page too', async () => {
    const flags = (whole, address) => ({
      InternetEntireListingDisplayYN: whole,
      InternetAddressDisplayYN: address,
    })
    await feedWith([home(1, flags('N', 'Y')), home(2, flags('Y', 'N'))], { announceBacklog: true })
    expect(await takeEvents()).toEqual(['M2 new'])
    expect(await propertyOf(1)).toMatchObject({ publicAddress: 'Private listing' })
    expect(await propertyOf(2)).toMatchObject({
      publicAddress: 'Address on request, Austin, TX 78704',
    })
  })
})

describe('an office under another name', () => {
  const at = (ListOfficeName, number = 1) => home(number, { ListOfficeName })
  const ours = async () =>
    (await db.listing.findMany({ where: { isOurs: true }, orderBy: { key: 'asc' } })).map(
      ({ key }) => key
    )

  it('stays ours when it is respelled', async () => {
    const feed = await feedWith([at('EXAMPLE REALTY, LLC')])
    expect(await eventsAfter(feed, [at('Example Realty'), at('Example Realty', 2)])).toEqual([
      'M2 new',
    ])
    expect([await ours(), await openAttention()]).toEqual([['M1', 'M2'], []])
  })

  it('stays excluded after it was deselected, however it is spelled', async () => {
    const feed = await feedWith([at('Example Realty LLC'), at('Example Realty Inc', 2)])
    await db.feed.updateMany({ data: { ownOffices: ['Example Realty LLC'] } })
    await reassess(feed.id)
    await upload(feed, [
      at('Example Realty LLC'),
      at('Example Realty Inc', 2),
      at('Example Realty Inc', 3),
    ])
    expect([await ours(), await openAttention()]).toEqual([['M1'], []])
    await upload(feed, [at('Example Realty LLC'), at('EXAMPLE REALTY, INC.', 2)])
    expect(await ours()).toEqual(['M1'])
  })

  it.each([
    ['a similar name on other listings', [home(1), at('Example Realty Co', 2)], ['M1']],
    ['a different name on ours', [at('Lantern Homes')], []],
  ])('raises a question when the feed has %s', async (_what, rows, stillOurs) => {
    await upload(await feedWith([home(1)]), rows)
    expect([await ours(), await openAttention()]).toMatchObject([
      stillOurs,
      [{ kind: 'feedOffices' }],
    ])
  })
})

describe('an agent who has left', () => {
  let admin, dana, bob
  beforeEach(async () => {
    admin = await createAdmin({ createdAt: new Date('2020-01-01') })
    dana = await createAgent({ email: 'dana@example.com' })
    bob = await createAgent()
  })
  const leave = ({ id }) => changeAccess(id, { active: false })

  it('has their properties reassigned, except those that an admin has assigned', async () => {
    const feed = await feedWith([1, 2].map((n) => home(n, { ListAgentEmail: dana.email })))
    await leave(dana)
    await db.property.update({ where: { id: (await propertyOf(1)).id }, data: { agentId: bob.id } })
    await tidyUp()
    expect([(await propertyOf(1)).agentId, (await propertyOf(2)).agentId]).toEqual([
      bob.id,
      feed.owner.id,
    ])
  })

  it('leaves the new listings of their feed to the oldest admin', async () => {
    await createAdmin()
    const feed = await createFeed({}, dana)
    await leave(dana)
    await upload(feed, [home(1)])
    expect(await propertyOf(1)).toMatchObject({ agentId: admin.id, bookingOpen: true })
  })

  it('takes no bookings when a home is back on the market', async () => {
    const feed = await feedWith([home(1, { StandardStatus: 'Pending' })])
    await db.property.updateMany({ data: { agentId: bob.id } })
    await leave(bob)
    await upload(feed, [home(1)])
    expect(await propertyOf(1)).toMatchObject({ agentId: bob.id, bookingOpen: false })
  })
})

describe('the review queue', () => {
  it('marks a listing with no price, address or photo for review, and announces it once fixed', async () => {
    const rows = [
      home(1, { ListPrice: '' }),
      home(2, { UnparsedAddress: '' }),
      home(3, { PhotoURL: '' }),
      home(4),
    ]
    const feed = await feedWith(rows, { announceBacklog: true })
    expect(await takeEvents()).toEqual(['M4 new'])
    const held = await db.listing.findMany({
      where: { needsReview: true },
      orderBy: { mlsId: 'asc' },
    })
    expect(held.map(({ missing }) => missing)).toEqual([['price'], ['address'], ['photo']])
    expect(await openAttention()).toMatchObject([{ kind: 'listingReview', ownerId: feed.owner.id }])

    await mend(held[0].id, { price: 450_000 })
    await mend(held[1].id, { streetAddress: '2 Mended Way' })
    expect(await takeEvents()).toEqual(['M1 new', 'M2 new'])
    expect(await propertyOf(2)).toMatchObject({ address: '2 Mended Way, Austin, TX 78704' })

    expect(await eventsAfter(feed, [rows[0], rows[1], home(3), home(4)])).toEqual(['M3 new'])
    expect(await openAttention()).toEqual([])
  })

  it('keeps an override until the feed sends a new value', async () => {
    const feed = await feedWith([home(1, { ListPrice: '' }), home(2)])
    await mend((await listing(1)).id, { price: 450_000 })
    await upload(feed, [home(1, { ListPrice: '', BedroomsTotal: 3 }), home(2)])
    expect(await listing(1)).toMatchObject({ price: 450_000, bedrooms: 3, needsReview: false })

    expect(await eventsAfter(feed, [home(1, { ListPrice: 440_000 }), home(2)])).toEqual([
      'M1 price_change',
    ])
    expect(await listing(1)).toMatchObject({ price: 440_000, mends: {} })
  })

  it('does not announce a home as new if it sold while it needed review', async () => {
    const feed = await feedWith([home(1, { PhotoURL: '' }), home(2)], { announceBacklog: true })
    await takeEvents()
    expect(await eventsAfter(feed, [home(1, { StandardStatus: 'Closed' }), home(2)])).toEqual([
      'M1 sold',
    ])
  })
})
