import { openAttention } from 'test/database'
import { createFeed, feedRow, findListingProperty, uploadFeed } from 'test/feeds'
import { AGENT_PHONE, postBooking, chicagoTime, loadShowing, useShowings } from 'test/showings'
import { CLIENT_PHONE } from 'test/texting'

import { db } from 'src/lib/db'

import { sellersWorker } from './worker'

const { decide, runUntil, sentTo, finishJobs, textIn } = useShowings(sellersWorker)

let feed, property
beforeEach(async () => {
  feed = await createFeed()
  await uploadFeed(feed, [feedRow(1)])
  property = await findListingProperty(1)
})

async function feedSays(fields) {
  await uploadFeed(feed, [feedRow(1, fields)])
  await finishJobs()
}
const prompts = async (kind) => (await openAttention()).filter((item) => item.kind === kind)

it("uses the feed's corrected address in a waiting reminder", async () => {
  await postBooking(property, chicagoTime(7, 10))
  await feedSays({ UnparsedAddress: '99 Corrected Court' })
  await runUntil(chicagoTime(7, 9.5))
  expect(sentTo().at(-1)).toContain('99 Corrected Court')
})

describe('a listing that leaves the market', () => {
  let booked
  beforeEach(async () => {
    booked = [
      (await postBooking(property, chicagoTime(7, 10))).body,
      (await postBooking(property, chicagoTime(8, 10), { clientPhone: '5125550177' })).body,
    ]
  })
  const statuses = async () =>
    (await Promise.all(booked.map(loadShowing))).map(({ status }) => status)

  it.each([
    ['Pending', 'is under contract'],
    ['Closed', 'has sold'],
    ['Withdrawn', 'is off the market'],
  ])(
    'as %s closes booking, and cancels only when the agent says so',
    async (StandardStatus, phrase) => {
      await feedSays({ StandardStatus })
      expect((await postBooking(property, chicagoTime(7, 14))).status).toBe(400)
      expect(await prompts('off_market')).toMatchObject([
        { cause: expect.stringContaining('2 showings') },
      ])
      expect(await statuses()).toEqual(['confirmed', 'confirmed'])

      await decide(feed.owner, 'off_market', 'cancel')
      await finishJobs()
      expect(await statuses()).toEqual(['canceled', 'canceled'])
      expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(new RegExp(`canceled. The home ${phrase}.$`))
      expect(
        sentTo(AGENT_PHONE).filter((text) => text.startsWith('Showing canceled'))
      ).toHaveLength(2)
    }
  )

  it('asks once, and again only after it has been back on the market', async () => {
    await feedSays({ StandardStatus: 'Pending' })
    await decide(feed.owner, 'off_market', 'dismiss')
    await feedSays({ StandardStatus: 'Closed' })
    expect(await prompts('off_market')).toEqual([])

    await feedSays({ StandardStatus: 'Active' })
    await feedSays({ StandardStatus: 'Pending' })
    expect(await prompts('off_market')).toHaveLength(1)
    await feedSays({ StandardStatus: 'Active' })
    expect(await prompts('off_market')).toEqual([])
  })
})

describe('a price cut', () => {
  const cutTexts = () => db.message.findMany({ where: { purpose: 'bulk' } })

  beforeEach(async () => {
    const visit = (hour, day, clientPhone, smsConsent) =>
      postBooking(property, chicagoTime(day, hour), { clientPhone, smsConsent })
    await visit(12, 4, CLIENT_PHONE, true)
    await visit(13, 4, CLIENT_PHONE, true)
    await visit(14, 4, '5125550171', undefined)
    await visit(15, 4, '5125550172', true)
    const { body: missed } = await visit(16, 4, '5125550173', true)
    await visit(12, 20, '5125550174', true)
    await runUntil(chicagoTime(4, 18))
    await db.showing.update({ where: { id: missed.showingId }, data: { status: 'no_show' } })
    await textIn('STOP', { from: '+15125550172' })
    await feedSays({ ListPrice: 475_000 })
  })

  it('is offered for visitors who agreed to texts, and texted to each once', async () => {
    expect(await prompts('price_cut')).toMatchObject([
      { cause: expect.stringMatching(/^One person/) },
    ])
    expect(await cutTexts()).toEqual([])
    await decide(feed.owner, 'price_cut', 'text')
    await finishJobs()
    expect(await cutTexts()).toMatchObject([{ to: CLIENT_PHONE }])
    expect(sentTo(CLIENT_PHONE).at(-1)).toMatch(/^Hi Avery, .* is now \$475,000 \(was \$500,000\)/)
  })

  it.each([
    ['posted', {}],
    ['not posted', { InternetEntireListingDisplayYN: 'N' }],
  ])('is offered once when two feeds bring it and it is %s', async (_what, fields) => {
    const other = await createFeed()
    await uploadFeed(other, [feedRow(1, { ...fields, ListPrice: 475_000 })])
    await feedSays({ ...fields, ListPrice: 450_000 })
    await decide(feed.owner, 'price_cut', 'text')
    await uploadFeed(other, [feedRow(1, { ...fields, ListPrice: 450_000 })])
    await finishJobs()
    expect(await prompts('price_cut')).toEqual([])
  })

  it('is not offered when the home is for rent instead', async () => {
    await feedSays({ ListPrice: 2400, PropertyType: 'Residential Lease' })
    expect(await prompts('price_cut')).toEqual([])
  })

  it('is no longer offered once the price rises', async () => {
    await feedSays({ ListPrice: 490_000 })
    expect(await prompts('price_cut')).toEqual([])
  })

  it('is not texted in the morning if the home sold overnight', async () => {
    await runUntil(chicagoTime(4, 22))
    await decide(feed.owner, 'price_cut', 'text')
    await feedSays({ ListPrice: 475_000, StandardStatus: 'Closed' })
    await runUntil(chicagoTime(5, 12))
    expect(await cutTexts()).toMatchObject([{ status: 'canceled' }])
  })
})

it('imports an open house from the feed once, even if the agent deletes it', async () => {
  const times = {
    OpenHouseStartTime: chicagoTime(9, 13).toISOString(),
    OpenHouseEndTime: chicagoTime(9, 16).toISOString(),
  }
  await feedSays(times)
  await feedSays({ ...times, ListPrice: 490_000 })
  expect(await db.openHouse.findMany()).toMatchObject([
    { propertyId: property.id, startsAt: chicagoTime(9, 13) },
  ])

  await db.openHouse.deleteMany()
  await feedSays({ ...times, ListPrice: 480_000 })
  expect(await db.openHouse.count()).toBe(0)
})
