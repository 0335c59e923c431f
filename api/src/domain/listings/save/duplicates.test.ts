import { useDatabase } from 'test/database'
import {
  createFeed,
  feedRow,
  findListing,
  findListingProperty,
  loadRowVersions,
  takeListingEvents,
  uploadFeed,
} from 'test/feeds'

import { db } from 'src/lib/db'
import { drawHouse } from 'src/sandbox/drawHouse'

import { removeFeed } from '../feeds/feeds'
import { buildListingPhotoPath } from '../links'
import { addUploadedPhoto } from '../photos/listingPhotos'
import { loadListingPage } from '../publicPage/content'
import { cleanUpFeeds } from '../runs/schedule'

useDatabase()

let mls, csv
beforeEach(async () => {
  mls = await createFeed({ announceBacklog: true })
  csv = await createFeed({ announceBacklog: true })
})

const copy = (fields = {}) => feedRow(2, { UnparsedAddress: '1 Lantern Ln', ...fields })
const headingOfCopy = async () => (await loadListingPage((await findListing(2)).id, ''))?.heading

describe.each([
  ['InternetAddressDisplayYN', 'Address on request, Austin, TX 78704', 'Address on request'],
  ['InternetEntireListingDisplayYN', 'Private listing', undefined],
])('%s in one of two feeds', (flag, publicAddress, heading) => {
  const mlsSays = (value, fields = {}) =>
    uploadFeed(mls, [feedRow(1, { [flag]: value, ...fields })])
  async function expectHidden() {
    expect(await db.property.findMany()).toMatchObject([{ publicAddress }])
    expect(await headingOfCopy()).toBe(heading)
  }

  it('hides a duplicate that is imported later', async () => {
    await mlsSays('N')
    await takeListingEvents()
    await uploadFeed(csv, [copy()])
    await expectHidden()
    expect(await takeListingEvents()).toEqual([])

    const before = await loadRowVersions()
    await cleanUpFeeds()
    expect(await loadRowVersions()).toEqual(before)
  })

  it('hides a duplicate that was imported first, until the seller allows it', async () => {
    await uploadFeed(csv, [copy()])
    await mlsSays('N')
    await expectHidden()

    await mlsSays('Y')
    expect(await findListingProperty(2)).toMatchObject({ publicAddress: null })
    expect(await headingOfCopy()).toMatch(/^1 Lantern/)
  })

  it('keeps hiding a duplicate whose feed does not show the sale yet', async () => {
    await mlsSays('N')
    await uploadFeed(csv, [copy()])
    await mlsSays('N', { StandardStatus: 'Closed' })
    await cleanUpFeeds()
    await expectHidden()
  })

  it('does not affect a later sale', async () => {
    await mlsSays('N', { StandardStatus: 'Closed' })
    await uploadFeed(csv, [copy()])
    await cleanUpFeeds()
    expect(await headingOfCopy()).toMatch(/^1 Lantern/)
  })
})

describe('deleting one of two feeds', () => {
  beforeEach(async () => {
    await uploadFeed(mls, [feedRow(1)])
    await uploadFeed(csv, [copy(), feedRow(9)])
  })

  it("leaves the property open, with the other feed's cover photo", async () => {
    for (const number of [2, 1])
      await addUploadedPhoto((await findListing(number)).id, await drawHouse(1))
    await removeFeed(mls)
    expect(await findListingProperty(2)).toMatchObject({
      bookingOpen: true,
      photoUrl: buildListingPhotoPath((await findListing(2)).coverPhotoId),
    })
  })

  it.each([
    ['removed', [feedRow(9)]],
    ['not ours', [copy({ ListOfficeName: 'Elsewhere' }), feedRow(9)]],
  ])('closes booking when the other listing is %s', async (_what, rows) => {
    await uploadFeed(csv, rows)
    await removeFeed(mls)
    expect(await findListingProperty(2)).toMatchObject({ bookingOpen: false })
  })
})
