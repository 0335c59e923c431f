import { createAgent, useDatabase } from 'test/database'
import {
  createFeed,
  toFeedCsv,
  finishRun,
  feedRow,
  findListing,
  takeListingEvents,
  uploadFeed,
} from 'test/feeds'

import { addUploadedPhoto } from 'src/domain/listings/photos/listingPhotos'
import { createApp } from 'src/http/app'
import { db } from 'src/lib/db'
import { drawHouse } from 'src/sandbox/drawHouse'

import { listingRoutes } from './listings'

useDatabase()
const app = createApp({}, [listingRoutes])
afterAll(() => app.close())

const login = (as) => (as ? { authorization: `Bearer ${as.apiKey}` } : {})
const get = (url, as?) => app.inject({ url, headers: login(as) })
const post = (url, as, payload, headers = {}) =>
  app.inject({
    method: 'POST',
    url,
    payload,
    headers: { 'content-type': 'application/json', ...login(as), ...headers },
  })

async function published(fields) {
  const feed = await createFeed()
  await uploadFeed(feed, [feedRow(1, fields)])
  await addUploadedPhoto((await findListing(1)).id, await drawHouse(1))
  const { id, coverPhotoId, propertyId } = await findListing(1)
  return {
    feed,
    propertyId,
    page: `/homes/${id}`,
    photo: `/listing-photos/${coverPhotoId}/full.jpg`,
  }
}

describe('the public page', () => {
  it('has Open Graph tags, the brokerage, and a booking link that keeps the query', async () => {
    const { page, photo, propertyId } = await published({ BedroomsTotal: 3 })
    const { body } = await get(`${page}?utm_source=x&post=1`)
    expect(body).toContain('<meta property="og:title" content="1 Lantern Lane, Austin, TX 78704">')
    expect(body).toContain('content="For sale · $500,000 · 3 beds · Listed by Example Realty"')
    expect(body).toContain(`<meta property="og:image" content="http://localhost:8910${photo}">`)
    expect(body).toContain(
      `href="http://localhost:8910/book/${propertyId}?utm_source=x&amp;post=1"`
    )
    expect((await get(photo)).headers['content-type']).toBe('image/jpeg')
  })

  it('escapes HTML in text from the feed', async () => {
    const { page } = await published({})
    await db.listing.updateMany({
      data: { streetAddress: '1 "><b>{{ url }}', description: 'a < b' },
    })
    const { body } = await get(page)
    expect(body).toContain('<h1>1 &#34;&gt;&lt;b&gt;{{ url }}</h1>')
    expect(body).not.toContain('"><b>{{')
  })

  it('shows nothing private, nor a hidden address', async () => {
    const { page } = await published({
      InternetAddressDisplayYN: 'N',
      PublicRemarks: 'Welcome to Lantern Lane! A deep porch.',
      PrivateRemarks: 'Sellers are motivated',
      AccessCode: '73914',
      OwnerName: 'Pat Seller',
    })
    const { body } = await get(page)
    expect(body).toContain('A deep porch.')
    expect(body).not.toMatch(/Lantern|motivated|\b73914\b|Pat Seller/)
  })

  it('offers no booking once sold', async () => {
    const { page, feed } = await published({})
    await uploadFeed(feed, [feedRow(1, { StandardStatus: 'Closed' })])
    const { body } = await get(page)
    expect(body).toContain('Sold')
    expect(body).not.toMatch(/\/book\/|500,000/)
  })

  it.each([
    { InternetEntireListingDisplayYN: 'N' },
    { StandardStatus: 'Withdrawn' },
    { ListOfficeName: 'Elsewhere' },
  ])('is no longer served, nor are its photos, after %j', async (fields) => {
    const { page, photo, feed } = await published({})
    await uploadFeed(feed, [feedRow(1, fields)])
    const answers = [
      await get(page),
      await get(photo),
      await get(photo, await createAgent()),
      await get(photo, feed.owner),
    ]
    expect(answers.map(({ statusCode }) => statusCode)).toEqual([404, 404, 404, 200])
  })
})

describe('uploads', () => {
  it("accepts a file of any type for the agent's own feed", async () => {
    const feed = await createFeed({}, await createAgent())
    const url = `/feeds/${feed.id}/file?name=export.csv&postBacklog=true`
    const padded = toFeedCsv([feedRow(1)]) + '\n'.repeat(1_500_000)
    expect([
      (await post(url, null, padded)).statusCode,
      (await post(url, await createAgent(), padded)).statusCode,
    ]).toEqual([401, 404])

    const { runId } = (await post(url, feed.owner, padded)).json()
    expect(await finishRun({ id: runId, feedId: feed.id })).toMatchObject({
      fileName: 'export.csv',
      added: 1,
    })
    expect(await takeListingEvents()).toEqual(['M1 new'])
  })

  it('rejects a file over the limit before reading it', async () => {
    const feed = await createFeed()
    const answer = await post(`/feeds/${feed.id}/file`, feed.owner, 'x', {
      'content-length': '600000000',
    })
    expect(answer.json().error).toMatchObject({
      code: 'too_large',
      message: expect.stringContaining('500 MB'),
    })
    expect(await db.feedRun.count()).toBe(0)
  })

  it("accepts a photo for the agent's own listing, and rejects other files", async () => {
    const feed = await createFeed()
    await uploadFeed(feed, [feedRow(1)])
    const [url, photo] = [`/listings/${(await findListing(1)).id}/photos`, await drawHouse(1)]
    const answers = [
      await post(url, await createAgent(), photo),
      await post(url, feed.owner, 'text'),
      await post(url, feed.owner, photo),
    ]
    expect(answers.map(({ statusCode }) => statusCode)).toEqual([404, 400, 201])
    expect(await db.listingPhoto.count()).toBe(1)
  })
})
