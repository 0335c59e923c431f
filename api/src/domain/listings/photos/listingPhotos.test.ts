import dns from 'node:dns/promises'
import http from 'node:http'
import https from 'node:https'

import sharp from 'sharp'
import { advanceClock } from 'test/clock'
import { useDatabase } from 'test/database'
import {
  createFeed,
  feedRow,
  findListing,
  findListingProperty,
  takeListingEvents,
  uploadFeed,
} from 'test/feeds'
import { useFileServers } from 'test/fileServers'
import { testWorker } from 'test/jobs'

import { db, pool } from 'src/lib/db'
import { fromNow, MINUTE } from 'src/lib/time'
import { drawHouse } from 'src/sandbox/drawHouse'

import { listingsWorker } from '../worker'

import { fetchDuePhotos } from './fetchPhotos'
import { addUploadedPhoto, loadListingPhotos } from './listingPhotos'

useDatabase()
const servers = useFileServers()
const worker = testWorker(listingsWorker)
afterEach(() => jest.restoreAllMocks())

const plain = (width, height) =>
  sharp({ create: { width, height, channels: 3, background: 'teal' } })
const loadWidths = async ({ id }) =>
  Promise.all(
    (await loadListingPhotos(id, 9)).map(async (photo) => (await sharp(photo).metadata()).width)
  )

async function listingWith(PhotoURL) {
  await uploadFeed(await createFeed({ announceBacklog: true }), [feedRow(1, { PhotoURL })])
  return findListing(1)
}

it('stores photos upright and without metadata, for our own listings only', async () => {
  const original = await plain(400, 300)
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: 'The owner' } })
    .jpeg()
    .toBuffer()
  const asked = []
  const host = await servers.web(({ url }, response) => (asked.push(url), response.end(original)))
  const rows = [
    feedRow(1, { PhotoURL: `${host}/1.jpg` }),
    feedRow(2, { PhotoURL: `${host}/2.jpg`, ListOfficeName: 'Elsewhere' }),
  ]
  await uploadFeed(await createFeed(), rows)
  await worker.runDue()

  const { id, coverPhotoId } = await findListing(1)
  const [photo] = await loadListingPhotos(id, 4)
  expect(await sharp(photo).metadata()).toMatchObject({ format: 'jpeg', width: 300, height: 400 })
  expect([original.includes('The owner'), photo.includes('The owner'), asked]).toEqual([
    true,
    false,
    ['/1.jpg'],
  ])
  expect((await findListingProperty(1)).photoUrl).toContain(coverPhotoId)
})

it("follows the feed's order, fetches only what is new, and skips a bad photo", async () => {
  const asked = []
  const host = await servers.web(async ({ url }, response) => {
    asked.push(parseInt(url.slice(1)))
    response.end(await plain(asked.at(-1), 300).png().toBuffer())
  })
  const withPhotos = (...widths) =>
    JSON.stringify([
      feedRow(1, {
        PhotoURL: undefined,
        Media: widths.map((width) => ({ MediaURL: `${host}/${width}.png` })),
      }),
    ])
  const feed = await createFeed()
  await uploadFeed(feed, withPhotos(301, 10, 302))
  expect(await loadWidths(await findListing(1))).toEqual([301, 302])
  await uploadFeed(feed, withPhotos(303, 301))
  expect(await loadWidths(await findListing(1))).toEqual([303, 301])
  expect(asked).toEqual([301, 10, 302, 303])
})

it.each([
  ['not a whole', async (response) => response.end('<html>Sign in</html>')],
  [
    'not a whole',
    async (response) =>
      response.end('<svg xmlns="http://www.w3.org/2000/svg" width="900" height="900"/>'),
  ],
  ['not a whole', async (response) => response.end((await drawHouse(1)).subarray(0, 20_000))],
  [
    '50 megapixels',
    async (response) => response.end(await plain(8000, 7000).jpeg({ quality: 1 }).toBuffer()),
  ],
  ['limit of 15 MB', async (response) => response.write(Buffer.alloc(16 * 1024 * 1024))],
  [
    'redirected more than',
    async (response) => response.writeHead(302, { location: '/again.jpg' }).end(),
  ],
])('marks a listing for review when its only photo fails with "%s"', async (reason, answer) => {
  const { id } = await listingWith(
    `${await servers.web((_request, response) => answer(response))}/1.jpg`
  )
  expect(await loadListingPhotos(id, 1)).toEqual([])
  expect(await findListing(1)).toMatchObject({
    needsReview: true,
    photoError: expect.stringContaining(reason),
  })
})

it('never looks up or contacts an outside address in the sandbox, and announces again once fixed', async () => {
  const refuse = () => {
    throw new Error('Tried to go outside')
  }
  const spies = [
    jest.spyOn(dns, 'lookup'),
    jest.spyOn(http, 'request'),
    jest.spyOn(https, 'request'),
  ]
  spies.forEach((spy) => spy.mockImplementation(refuse))
  const { id } = await listingWith('https://photos.example/1.jpg')
  await worker.runDue()
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([])
  expect(await findListing(1)).toMatchObject({
    missing: ['photo'],
    photoError: expect.stringContaining('sandbox'),
  })
  expect(await takeListingEvents()).toEqual(['M1 new'])

  await addUploadedPhoto(id, await drawHouse(2))
  expect(await findListing(1)).toMatchObject({ needsReview: false })
  expect([await takeListingEvents(), await db.listingChange.count()]).toEqual([['M1 new'], 1])
})

it('fetches nothing from a private address in live mode, whatever feeds may do', async () => {
  const serve = jest.fn((_request, response) => response.end())
  const { id } = await listingWith(`${await servers.web(serve)}/1.jpg`)
  Object.assign(process.env, { APP_MODE: 'live', FEEDS_ALLOW_PRIVATE_NETWORKS: '1' })
  expect(await loadListingPhotos(id, 1)).toEqual([])
  expect(serve).not.toHaveBeenCalled()
})

it('retries a host that is down, and marks the listing for review if it stays down', async () => {
  const host = await servers.web((_request, response) => response.writeHead(503).end())
  const { id } = await listingWith(`${host}/1.jpg`)
  await expect(loadListingPhotos(id, 1)).rejects.toMatchObject({ kind: 'retry' })
  for (let tries = 1; tries < 4; tries++) {
    expect(await findListing(1)).toMatchObject({ needsReview: false, photoAttempts: tries })
    await db.listing.updateMany({ data: { photosDueAt: fromNow(0) } })
    await fetchDuePhotos()
  }
  expect(await findListing(1)).toMatchObject({ needsReview: true, photosDueAt: null })
})

it('resumes an interrupted photo download within a minute', async () => {
  const picture = await drawHouse(1)
  const host = await servers.web((_request, response) => response.end(picture))
  await listingWith(`${host}/1.jpg`)
  await pool.query('alter table "ListingPhoto" add constraint interrupted check (false)')
  await expect(fetchDuePhotos())
    .rejects.toThrow()
    .finally(() => pool.query('alter table "ListingPhoto" drop constraint interrupted'))

  advanceClock(MINUTE)
  await fetchDuePhotos()
  expect(await db.listingPhoto.count()).toBe(1)
})

it('leaves the other workers free while one is fetching photos', async () => {
  let asked
  const firstRequest = new Promise<http.ServerResponse>((resolve) => (asked = resolve))
  const host = await servers.web(({ url }, response) =>
    url === '/1.jpg' ? asked(response) : response.end()
  )
  await listingWith(`${host}/1.jpg`)
  const fetching = fetchDuePhotos()
  const response = await firstRequest

  await uploadFeed(await createFeed(), [feedRow(2, { PhotoURL: `${host}/2.jpg` })])
  await fetchDuePhotos()
  expect(await findListing(2)).toMatchObject({ photoAttempts: 0 })

  response.end()
  await fetching
  await worker.runDue()
  expect(await findListing(2)).toMatchObject({ photoAttempts: 1 })
})
