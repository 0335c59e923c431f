import { advanceClock } from 'test/clock'
import { createFeed, feedRow, findListing, uploadFeed } from 'test/feeds'
import { useFileServers } from 'test/fileServers'
import {
  allPosts,
  createPostingAgent,
  plainPhoto,
  runPostJobs,
  useNetworks,
  worker,
} from 'test/posts'

import { fetchDuePhotos } from 'src/domain/listings/photos/fetchPhotos'
import { addUploadedPhoto, loadListingPhotos } from 'src/domain/listings/photos/listingPhotos'
import { db } from 'src/lib/db'
import { HOUR } from 'src/lib/time'

import { approvePost, editPost } from './postActions'

const { published } = useNetworks()
const servers = useFileServers()

let feed, host, status
beforeEach(async () => {
  const photo = await plainPhoto('teal')
  status = 200
  host = await servers.web((_request, response) => response.writeHead(status).end(photo))
  feed = await createFeed({ announceBacklog: true }, await createPostingAgent(['facebook']))
})

async function feedSays(fields = {}) {
  const basics = { ListOfficeName: 'Sample Realty', PhotoURL: `${host}/1.jpg` }
  await uploadFeed(feed, [feedRow(1, { ...basics, ...fields })])
  await worker.runDue()
}

describe('corrected remarks', () => {
  let post
  beforeEach(async () => {
    await feedSays({ PublicRemarks: 'The sellers are in a hurry.' })
    ;[post] = await allPosts()
    expect(post.text).toContain('hurry')
  })

  it('appear in the preview and the published post', async () => {
    await feedSays({ PublicRemarks: 'A shaded porch.', LivingArea: 1850 })
    const [{ text }] = await allPosts()
    expect(text).toContain('A shaded porch.')
    expect(text).toContain('1,850 sq ft')
    await approvePost(post, {})
    await runPostJobs()
    expect(published('facebook')).toMatchObject([{ text }])
  })

  it('flag an edited post for review', async () => {
    await editPost(post, `Look! ${post.text}`)
    await feedSays({ PublicRemarks: 'A shaded porch.' })
    expect(await allPosts()).toMatchObject([{ state: 'review' }])
  })
})

it('keeps a draft through a run that lacks its price', async () => {
  for (const fields of [{}, { ListPrice: '' }, {}]) await feedSays(fields)
  expect(await allPosts()).toMatchObject([{ state: 'draft' }])
})

describe('a failing photo host', () => {
  const drafts = async () =>
    (await allPosts()).filter(({ state }) => state === 'draft').map(({ event }) => event)
  async function anHourLater() {
    advanceClock(HOUR)
    await fetchDuePhotos()
    await worker.runDue()
  }
  async function cutWithNewPhoto(answer) {
    await feedSays()
    await approvePost((await allPosts())[0], {})
    await runPostJobs()
    status = answer
    await feedSays({ ListPrice: 450_000, PhotoURL: `${host}/2.jpg` })
  }

  it('is called once, and a price cut keeps its old photos', async () => {
    await cutWithNewPhoto(503)
    expect(await findListing(1)).toMatchObject({ photoAttempts: 1 })
    for (let hours = 0; hours < 3; hours++) await anHourLater()
    expect(await findListing(1)).toMatchObject({ photosDueAt: null, needsReview: false })
    expect([await drafts(), await db.listingPhoto.count()]).toEqual([['price_change'], 1])
  })

  it('is called once when several workers need it', async () => {
    status = 503
    await uploadFeed(feed, [
      feedRow(1, { ListOfficeName: 'Sample Realty', PhotoURL: `${host}/1.jpg` }),
    ])
    const { id } = await findListing(1)
    await Promise.allSettled([1, 2, 3].map(() => loadListingPhotos(id, 1)))
    expect(await findListing(1)).toMatchObject({ photoAttempts: 1 })
  })

  it('delays a new listing until its photos arrive', async () => {
    status = 503
    await feedSays()
    await anHourLater()
    expect(await drafts()).toEqual([])
    status = 200
    await anHourLater()
    expect(await drafts()).toEqual(['new'])
  })

  it('delays a price cut whose photo is missing until the listing is fixed', async () => {
    await cutWithNewPhoto(404)
    expect(await findListing(1)).toMatchObject({ needsReview: true })
    await addUploadedPhoto((await findListing(1)).id, await plainPhoto('navy'))
    await worker.runDue()
    expect(await drafts()).toEqual(['price_change'])
  })
})
