import { createAgent, useDatabase } from 'test/database'
import { createFeed, feedRow, findListing, uploadFeed } from 'test/feeds'
import { graphql } from 'test/graphql'

import { processFeedRuns } from 'src/domain/listings/runs/processRuns'

useDatabase()

const ROWS = [
  feedRow(1, {
    StandardStatus: 'ZQ',
    StateOrProvince: '',
    Figure: 450_000,
    PrivateRemarks: 'Gate code 4821',
  }),
]
const CORRECTIONS = {
  columns: { ListPrice: 'Figure' },
  statuses: { zq: 'pending' },
  defaults: { StateOrProvince: 'OK' },
}
const SELECTION =
  '{ format corrections privateColumns columns { name example } statuses { key isUncertain } preview { price state status } }'

const ask = async (kind, field, feed, corrections, as = feed.owner) => {
  const query = `${kind} ($id: String!, $corrections: JSON${corrections ? '!' : ''}) {
    result: ${field}(feedId: $id, corrections: $corrections) ${SELECTION} }`
  return (await graphql(as, query, { id: feed.id, corrections })).result
}
const review = (...args) => ask('query', 'feedMapping', ...args)
const save = (...args) => ask('mutation', 'saveFeedMapping', ...args)

async function importedFeed() {
  const feed = await createFeed()
  await uploadFeed(feed, ROWS)
  return feed
}

it('previews corrections without saving them, and shows nothing private', async () => {
  const feed = await importedFeed()

  expect((await review(feed, CORRECTIONS)).preview).toEqual([
    { price: 450_000, state: 'OK', status: 'pending' },
  ])
  const saved = await review(feed)
  expect(saved).toMatchObject({
    preview: [{ price: 500_000, state: null, status: 'other' }],
    statuses: [{ key: 'zq', isUncertain: true }],
    privateColumns: ['PrivateRemarks'],
  })
  expect(JSON.stringify(saved)).not.toMatch(/(?<![\w-])4821\b/)
})

it('imports again on saving, and remembers the corrections for later files', async () => {
  const feed = await importedFeed()
  await save(feed, CORRECTIONS)
  await processFeedRuns(feed.id)
  expect(await findListing(1)).toMatchObject({ price: 450_000, state: 'OK', status: 'pending' })

  await uploadFeed(feed, [{ ...ROWS[0], Figure: 440_000 }])
  expect(await findListing(1)).toMatchObject({ price: 440_000, state: 'OK' })
  expect((await review(feed)).corrections).toEqual(CORRECTIONS)
})

it('rejects invalid corrections, and keeps the saved ones', async () => {
  const feed = await importedFeed()
  await save(feed, CORRECTIONS)
  for (const [corrections, cause] of [
    [{ columns: { PublicRemarks: 'PrivateRemarks' } }, 'is private'],
    [{ columns: { City: 'Town' } }, 'no column "Town"'],
    [{ columns: { Color: 'City' } }, 'no such field'],
    [{ statuses: { zq: 'gone' } }, 'statuses.zq'],
    [{ defaults: { ListPrice: '1' } }, 'cannot have a default'],
    [{ defaults: { StateOrProvince: 'Texs' } }, 'such as TX'],
    [{ defaults: { TransactionType: 'Swap' } }, 'For sale, For rent'],
    [{ defaults: { ListAgentEmail: 'avery' } }, 'email address'],
  ]) {
    await expect(save(feed, corrections)).rejects.toThrow(cause)
  }
  expect((await review(feed)).corrections).toEqual(CORRECTIONS)
})

it('has nothing to correct before the first import', async () => {
  const feed = await createFeed()
  expect(await review(feed)).toMatchObject({ format: null, columns: [], preview: [] })
  await expect(save(feed, CORRECTIONS)).rejects.toThrow('Import the feed once')
})

it("hides another agent's feed", async () => {
  const [feed, other] = [await importedFeed(), await createAgent()]
  await expect(review(feed, undefined, other)).rejects.toThrow('No such feed')
  await expect(save(feed, CORRECTIONS, other)).rejects.toThrow('No such feed')
})
