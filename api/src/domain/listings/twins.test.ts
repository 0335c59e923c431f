import { useDatabase } from 'test/database'
import { createFeed, home, listing, propertyOf, rowVersions, takeEvents, upload } from 'test/feeds'

import { db } from 'src/lib/db'
import { housePicture } from 'src/sandbox/housePicture'

import { removeFeed } from './feeds'
import { photoPath } from './links'
import { addPhoto } from './photos'
import { pageContent } from './publicPage/content'
import { tidyUp } from './runs/schedule'

useDatabase()

let mls, csv
beforeEach(async () => {
  mls = await createFeed({ announceBacklog: true })
  csv = await createFeed({ announceBacklog: true })
})

const copy = (fields = {}) => home(2, { UnparsedAddress: '1 Lantern Ln', ...fields })
const headingOfCopy = async () => (await pageContent((await listing(2)).id, ''))?.heading

describe.each([
  ['InternetAddressDisplayYN', 'Address on request, Austin, TX 78704', 'Address on request'],
  ['InternetEntireListingDisplayYN', 'Private listing', undefined],
])('%s in one of two feeds', (flag, publicAddress, heading) => {
  const mlsSays = (value, fields = {}) => upload(mls, [home(1, { [flag]: value, ...fields })])
  async function expectHidden() {
    expect(await db.property.findMany()).toMatchObject([{ publicAddress }])
    expect(await headingOfCopy()).toBe(heading)
  }

  it('hides a duplicate that is imported later', async () => {
    await mlsSays('N')
    await takeEvents()
    await upload(csv, [copy()])
    await expectHidden()
    expect(await takeEvents()).toEqual([])

    const before = await rowVersions()
    await tidyUp()
    expect(await rowVersions()).toEqual(before)
  })

  it('hides a duplicate that was imported first, until the seller allows it', async () => {
    await upload(csv, [copy()])
    await mlsSays('N')
    await expectHidden()

    await mlsSays('Y')
    expect(await propertyOf(2)).toMatchObject({ publicAddress: null })
    expect(await headingOfCopy()).toMatch(/^1 Lantern/)
  })

  it('keeps hiding a duplicate whose feed does not show the sale yet', async () => {
    await mlsSays('N')
    await upload(csv, [copy()])
    await mlsSays('N', { StandardStatus: 'Closed' })
    await tidyUp()
    await expectHidden()
  })

  it('does not affect a later sale', async () => {
    await mlsSays('N', { StandardStatus: 'Closed' })
    await upload(csv, [copy()])
    await tidyUp()
    expect(await headingOfCopy()).toMatch(/^1 Lantern/)
  })
})

describe('deleting one of two feeds', () => {
  beforeEach(async () => {
    await upload(mls, [home(1)])
    await upload(csv, [copy(), home(9)])
  })

  it("leaves the property open, with the other feed's cover photo", async () => {
    for (const number of [2, 1]) await addPhoto((await listing(number)).id, await housePicture(1))
    await removeFeed(mls)
    expect(await propertyOf(2)).toMatchObject({
      bookingOpen: true,
      photoUrl: photoPath((await listing(2)).coverPhotoId),
    })
  })

  it.each([
    ['removed', [home(9)]],
    ['not ours', [copy({ ListOfficeName: 'Elsewhere' }), home(9)]],
  ])('closes booking when the other listing is %s', async (_what, rows) => {
    await upload(csv, rows)
    await removeFeed(mls)
    expect(await propertyOf(2)).toMatchObject({ bookingOpen: false })
  })
})
