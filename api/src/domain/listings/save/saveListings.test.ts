import { advanceClock, setNow } from 'test/clock'
import { createAdmin, createAgent, openAttention, useDatabase } from 'test/database'
import {
  createFeed,
  feedRow,
  feedRows,
  findListing,
  findListingProperty,
  loadRowVersions,
  runFeedOnce,
  takeListingEvents,
  uploadFeed,
} from 'test/feeds'
import { graphql } from 'test/graphql'
import { testWorker } from 'test/jobs'

import { changeUserAccess } from 'src/domain/operations/changeUserAccess'
import { db } from 'src/lib/db'
import { DAY } from 'src/lib/time'

import { announceOnRequest, overrideListing } from '../listingActions'
import { cleanUpFeeds } from '../runs/schedule'
import { listingsWorker } from '../worker'

import { refreshFeedListings } from './saveListings'

useDatabase()

async function feedWith(rows, settings = {}) {
  const feed = await createFeed(settings)
  await uploadFeed(feed, rows)
  return feed
}

async function eventsAfter(feed, rows) {
  expect(await uploadFeed(feed, rows)).toMatchObject({ state: 'done' })
  return takeListingEvents()
}

describe('changes between runs', () => {
  it('announces a backlog only when asked', async () => {
    await feedWith(feedRows(2))
    expect(await takeListingEvents()).toEqual([])
    const { id } = await findListing(1)
    await Promise.all([1, 2].map(() => db.$transaction((tx) => announceOnRequest(tx, id))))
    expect(await takeListingEvents()).toEqual(['M1 new'])

    await feedWith([feedRow(3), feedRow(4, { StandardStatus: 'Withdrawn' })], {
      announceBacklog: true,
    })
    expect(await takeListingEvents()).toEqual(['M3 new'])
  })

  it('writes and announces nothing for an unchanged feed, in whatever order', async () => {
    const feed = await feedWith([...feedRows(3), feedRow(4, { ListPrice: '' })])
    const before = await loadRowVersions()
    const run = await uploadFeed(feed, [feedRow(4, { ListPrice: '' }), ...feedRows(3).reverse()])
    await cleanUpFeeds()
    expect(run).toMatchObject({ state: 'done', rows: 4, added: 0, updated: 0, removed: 0 })
    expect(await loadRowVersions()).toEqual(before)
    expect(await takeListingEvents()).toEqual([])
  })

  it('records each status change, and opens booking only while the listing is active', async () => {
    const feed = await feedWith([feedRow(9)])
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
      const announced = await eventsAfter(feed, [
        feedRow(9),
        ...(fields ? [feedRow(1, fields)] : []),
      ])
      expect([fields, announced, (await findListingProperty(1)).bookingOpen]).toEqual([
        fields,
        events,
        bookingOpen,
      ])
    }
    expect(await takeListingEvents(false)).toEqual([
      'M1 off_market',
      'M1 price_change',
      'M1 removed',
    ])
    expect(await findListing(1)).toMatchObject({ status: 'closed' })
  })

  it("announces an open house once, at the address's own time, and the next when that has passed", async () => {
    setNow('2027-01-04T12:00:00Z')
    const elPaso = { City: 'El Paso', PostalCode: '79912' }
    const feed = await feedWith(JSON.stringify([feedRow(1, elPaso)]))
    const OpenHouse = ['2027-01-02', '2027-01-09', '2027-01-16'].map((day) => ({
      OpenHouseStartTime: `${day}T13:00:00`,
      OpenHouseEndTime: `${day}T15:00:00`,
    }))
    expect(await eventsAfter(feed, JSON.stringify([feedRow(1, { ...elPaso, OpenHouse })]))).toEqual(
      ['M1 open_house']
    )
    expect((await findListing(1)).openHouseStartsAt).toEqual(new Date('2027-01-09T20:00:00Z'))
    await cleanUpFeeds()
    expect(await takeListingEvents()).toEqual([])

    advanceClock(6 * DAY)
    await cleanUpFeeds()
    expect(await takeListingEvents()).toEqual(['M1 open_house'])
  })

  it('records the changes from a corrected mapping as corrections', async () => {
    const feed = await feedWith([feedRow(1)])
    await db.listing.updateMany({ data: { price: 1, fingerprint: 'as misread' } })
    expect(await runFeedOnce(feed, 'mapping')).toMatchObject({ updated: 1, announced: 0 })
    expect(await findListing(1)).toMatchObject({ price: 500_000 })
  })

  it('announces a home that two feeds carry once, and gives it one property', async () => {
    const [first, second] = [await feedWith([feedRow(8)]), await feedWith([feedRow(9)])]
    const respelled = (fields) => feedRow(2, { UnparsedAddress: '1 LANTERN LN.', ...fields })
    for (const [fields, event] of [
      [{}, 'new'],
      [{ ListPrice: 450_000 }, 'price_change'],
    ]) {
      await Promise.all([
        uploadFeed(first, [feedRow(8), feedRow(1, fields)]),
        uploadFeed(second, [feedRow(9), respelled(fields)]),
      ])
      expect(await takeListingEvents()).toEqual([expect.stringContaining(event)])
    }
    expect((await findListing(2)).propertyId).toBe((await findListing(1)).propertyId)

    await uploadFeed(first, [feedRow(8)])
    expect(await findListingProperty(2)).toMatchObject({ bookingOpen: true })
  })
})

describe("the brokerage's own listings", () => {
  it('recognizes its office by name, and ignores other offices', async () => {
    const rows = [
      feedRow(1, { ListOfficeName: 'EXAMPLE REALTY, LLC' }),
      feedRow(2, { ListOfficeName: 'Example Realty North' }),
    ]
    await feedWith(rows, { announceBacklog: true })
    expect(await takeListingEvents()).toEqual(['M1 new'])
    expect(await findListing(2)).toMatchObject({
      isOurs: false,
      propertyId: null,
      photosDueAt: null,
    })
    expect(await openAttention()).toEqual([])
  })

  it('asks once when the feed names no office, and then announces the waiting changes', async () => {
    const rows = [feedRow(1, { ListOfficeName: '' })]
    const feed = await feedWith(rows, { announceBacklog: true })
    await uploadFeed(feed, rows)
    const [question, ...others] = await openAttention()
    expect([others, await takeListingEvents()]).toEqual([[], []])

    await graphql(
      feed.owner,
      `mutation { resolveAttentionItem(id: "${question.id}", action: "all") }`
    )
    await refreshFeedListings(feed.id)
    expect(await takeListingEvents()).toEqual(['M1 new'])
    expect(await findListingProperty(1)).toMatchObject({ bookingOpen: true })
  })

  it('stops treating listings as ours when their office is no longer chosen', async () => {
    const feed = await feedWith([feedRow(1)])
    await graphql(
      feed.owner,
      `mutation { chooseFeedOffices(id: "${feed.id}", offices: []) { id } }`
    )
    await testWorker(listingsWorker).runDue()
    expect(await findListingProperty(1)).toMatchObject({
      bookingOpen: false,
      publicAddress: 'Private listing',
    })
    expect(await takeListingEvents(false)).toEqual(['M1 off_market'])
  })

  it("gives a listing to its agent, with that agent's hours", async () => {
    const defaultHours = [{ dayOfWeek: 2, slots: ['10:00-12:00'] }]
    const dana = await createAgent({ name: 'Dana Rivéra', email: 'dana@example.com', defaultHours })
    const feed = await feedWith([
      feedRow(1, {
        ListAgentEmail: 'DANA@example.com',
        StateOrProvince: 'CO',
        PostalCode: '80202',
      }),
      feedRow(2, { ListAgentFullName: 'RIVERA, DANA M.' }),
      feedRow(3, { ListAgentFullName: 'Dana Stranger' }),
    ])
    expect(await findListingProperty(1)).toMatchObject({
      agentId: dana.id,
      availabilityRules: defaultHours,
      timeZone: 'America/Denver',
    })
    expect([(await findListing(2)).agentId, (await findListing(3)).agentId]).toEqual([
      dana.id,
      feed.owner.id,
    ])
  })

  it("places a property at the feed's coordinates, or else at the center of its ZIP", async () => {
    const at = (Latitude, Longitude) => ({ Latitude, Longitude, PostalCode: '78704' })
    await feedWith([feedRow(1, at(30.5, -97.5)), feedRow(2, at('', ''))])
    expect(await findListingProperty(1)).toMatchObject({ latitude: 30.5, longitude: -97.5 })
    expect(await findListingProperty(2)).toMatchObject({
      latitude: expect.closeTo(30.24, 1),
      longitude: expect.closeTo(-97.77, 1),
    })
  })

  it("keeps an agent's corrections to the property until the feed changes those facts", async () => {
    const feed = await feedWith([feedRow(1)])
    const corrected = { address: 'The Old Mill', timeZone: 'America/New_York', latitude: 30 }
    await db.property.updateMany({ data: corrected })

    await uploadFeed(feed, [feedRow(1, { InternetAddressDisplayYN: 'N' })])
    expect(await findListingProperty(1)).toMatchObject({
      ...corrected,
      publicAddress: expect.stringContaining('Address on request'),
    })

    await uploadFeed(feed, [feedRow(1, { StateOrProvince: 'CO', PostalCode: '80202' })])
    expect(await findListingProperty(1)).toMatchObject({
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
    await feedWith([feedRow(1, flags('N', 'Y')), feedRow(2, flags('Y', 'N'))], {
      announceBacklog: true,
    })
    expect(await takeListingEvents()).toEqual(['M2 new'])
    expect(await findListingProperty(1)).toMatchObject({ publicAddress: 'Private listing' })
    expect(await findListingProperty(2)).toMatchObject({
      publicAddress: 'Address on request, Austin, TX 78704',
    })
  })
})

describe('an office under another name', () => {
  const at = (ListOfficeName, number = 1) => feedRow(number, { ListOfficeName })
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
    await refreshFeedListings(feed.id)
    await uploadFeed(feed, [
      at('Example Realty LLC'),
      at('Example Realty Inc', 2),
      at('Example Realty Inc', 3),
    ])
    expect([await ours(), await openAttention()]).toEqual([['M1'], []])
    await uploadFeed(feed, [at('Example Realty LLC'), at('EXAMPLE REALTY, INC.', 2)])
    expect(await ours()).toEqual(['M1'])
  })

  it.each([
    ['a similar name on other listings', [feedRow(1), at('Example Realty Co', 2)], ['M1']],
    ['a different name on ours', [at('Lantern Homes')], []],
  ])('raises a question when the feed has %s', async (_what, rows, stillOurs) => {
    await uploadFeed(await feedWith([feedRow(1)]), rows)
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
  const leave = ({ id }) => changeUserAccess(id, { active: false })

  it('has their properties reassigned, except those that an admin has assigned', async () => {
    const feed = await feedWith([1, 2].map((n) => feedRow(n, { ListAgentEmail: dana.email })))
    await leave(dana)
    await db.property.update({
      where: { id: (await findListingProperty(1)).id },
      data: { agentId: bob.id },
    })
    await cleanUpFeeds()
    expect([
      (await findListingProperty(1)).agentId,
      (await findListingProperty(2)).agentId,
    ]).toEqual([bob.id, feed.owner.id])
  })

  it('leaves the new listings of their feed to the oldest admin', async () => {
    await createAdmin()
    const feed = await createFeed({}, dana)
    await leave(dana)
    await uploadFeed(feed, [feedRow(1)])
    expect(await findListingProperty(1)).toMatchObject({ agentId: admin.id, bookingOpen: true })
  })

  it('takes no bookings when a home is back on the market', async () => {
    const feed = await feedWith([feedRow(1, { StandardStatus: 'Pending' })])
    await db.property.updateMany({ data: { agentId: bob.id } })
    await leave(bob)
    await uploadFeed(feed, [feedRow(1)])
    expect(await findListingProperty(1)).toMatchObject({ agentId: bob.id, bookingOpen: false })
  })
})

describe('the review queue', () => {
  it('marks a listing with no price, address or photo for review, and announces it once fixed', async () => {
    const rows = [
      feedRow(1, { ListPrice: '' }),
      feedRow(2, { UnparsedAddress: '' }),
      feedRow(3, { PhotoURL: '' }),
      feedRow(4),
    ]
    const feed = await feedWith(rows, { announceBacklog: true })
    expect(await takeListingEvents()).toEqual(['M4 new'])
    const incomplete = await db.listing.findMany({
      where: { needsReview: true },
      orderBy: { mlsId: 'asc' },
    })
    expect(incomplete.map(({ missing }) => missing)).toEqual([['price'], ['address'], ['photo']])
    expect(await openAttention()).toMatchObject([{ kind: 'listingReview', ownerId: feed.owner.id }])

    await overrideListing(incomplete[0].id, { price: 450_000 })
    await overrideListing(incomplete[1].id, { streetAddress: '2 Corrected Way' })
    expect(await takeListingEvents()).toEqual(['M1 new', 'M2 new'])
    expect(await findListingProperty(2)).toMatchObject({
      address: '2 Corrected Way, Austin, TX 78704',
    })

    expect(await eventsAfter(feed, [rows[0], rows[1], feedRow(3), feedRow(4)])).toEqual(['M3 new'])
    expect(await openAttention()).toEqual([])
  })

  it('keeps an override until the feed sends a new value', async () => {
    const feed = await feedWith([feedRow(1, { ListPrice: '' }), feedRow(2)])
    await overrideListing((await findListing(1)).id, { price: 450_000 })
    await uploadFeed(feed, [feedRow(1, { ListPrice: '', BedroomsTotal: 3 }), feedRow(2)])
    expect(await findListing(1)).toMatchObject({ price: 450_000, bedrooms: 3, needsReview: false })

    expect(await eventsAfter(feed, [feedRow(1, { ListPrice: 440_000 }), feedRow(2)])).toEqual([
      'M1 price_change',
    ])
    expect(await findListing(1)).toMatchObject({ price: 440_000, mends: {} })
  })

  it('does not announce a home as new if it sold while it needed review', async () => {
    const feed = await feedWith([feedRow(1, { PhotoURL: '' }), feedRow(2)], {
      announceBacklog: true,
    })
    await takeListingEvents()
    expect(await eventsAfter(feed, [feedRow(1, { StandardStatus: 'Closed' }), feedRow(2)])).toEqual(
      ['M1 sold']
    )
  })
})
