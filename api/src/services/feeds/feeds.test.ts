import { createAgent, openAttention, useDatabase } from 'test/database'
import { createFeed, feedRow, findListing, findListingProperty, uploadFeed } from 'test/feeds'
import { graphql } from 'test/graphql'

import { decryptFeedConnection } from 'src/domain/listings/feeds/sources'
import { db } from 'src/lib/db'

useDatabase()

const FIELDS = '{ id connection { url username secrets } }'
const create = async (as, input) =>
  (
    await graphql(
      as,
      `mutation ($input: CreateFeedInput!) { createFeed(input: $input) ${FIELDS} }`,
      { input: { name: 'MLS', ...input } }
    )
  ).createFeed
const update = (as, id, connection, forgetSecrets?) =>
  graphql(
    as,
    `mutation ($input: UpdateFeedInput!) { updateFeed(id: "${id}", input: $input) ${FIELDS} }`,
    { input: { name: 'MLS', connection, forgetSecrets } }
  )

it('encrypts secrets, never returns them, and keeps them only for the same server', async () => {
  const agent = await createAgent()
  const { id, connection } = await create(agent, {
    kind: 'rets',
    connection: { url: 'https://me:hunter2@mls.example/login' },
  })
  expect(connection).toEqual({
    url: 'https://mls.example/login',
    username: 'me',
    secrets: ['password'],
  })
  expect(JSON.stringify(await db.feed.findFirst())).not.toContain('hunter2')

  await update(agent, id, { url: 'https://mls.example/v2/login', username: 'me', password: '' })
  expect(decryptFeedConnection(await db.feed.findFirst()).password).toBe('hunter2')
  await expect(
    update(agent, id, { url: 'https://other.example/login', username: 'me' })
  ).rejects.toMatchObject({ field: 'password' })
})

it('deletes a token on request, so that a login can replace it', async () => {
  const [agent, url] = [await createAgent(), 'https://mls.example/feed.csv']
  const { id } = await create(agent, { kind: 'http', connection: { url, token: 'old' } })
  const { updateFeed } = await update(agent, id, { url, username: 'me', password: 'new' }, true)
  expect(updateFeed.connection.secrets).toEqual(['password'])
})

it.each([
  ['url', { kind: 'http' }],
  ['url', { kind: 'http', connection: { url: 'mls.example/feed.csv' } }],
  ['url', { kind: 'ftp', connection: { url: 'ftp://mls.example/' } }],
  ['url', { kind: 'ftp', connection: { url: 'ftp://mls.example/a%0D%0Ab.csv' } }],
  ['token', { kind: 'reso', connection: { url: 'https://mls.example' } }],
  ['everyMinutes', { kind: 'http', connection: { url: 'https://mls.example' }, everyMinutes: 1 }],
])('reports %s as the invalid field in %j', async (field, input) => {
  await expect(create(await createAgent(), input)).rejects.toMatchObject({ field })
  expect(await db.feed.count()).toBe(0)
})

it("hides an agent's feeds and listings from other agents", async () => {
  const feed = await createFeed({}, await createAgent())
  await uploadFeed(feed, [feedRow(1)])
  const [other, { id }, runToReview] = [
    await createAgent(),
    await findListing(1),
    await uploadFeed(feed, []),
  ]
  expect(
    await graphql(
      other,
      `{ feed(id: "${feed.id}") { id } listing(id: "${id}") { id } feeds { nodes { id } } listings { nodes { id } } }`
    )
  ).toEqual({
    feed: null,
    listing: null,
    feeds: { nodes: [] },
    listings: { nodes: [] },
  })
  for (const mutation of [
    `deleteFeed(id: "${feed.id}")`,
    `runFeedNow(id: "${feed.id}") { id }`,
    `decideHeldFeedRun(runId: "${runToReview.id}", accept: true)`,
    `mendListing(id: "${id}", input: { price: 1 }) { id }`,
    `announceListing(id: "${id}") { id }`,
  ]) {
    await expect(graphql(other, `mutation { ${mutation} }`)).rejects.toMatchObject({
      code: 'NOT_FOUND',
    })
  }
})

it('searches and filters listings, and saves overrides', async () => {
  const feed = await createFeed()
  await uploadFeed(feed, [
    feedRow(1),
    feedRow(2, { ListPrice: '', City: 'Waco' }),
    feedRow(3, { StandardStatus: 'Pending' }),
  ])
  const found = async (filter) =>
    (await graphql(feed.owner, `{ listings(${filter}) { nodes { mlsId } } }`)).listings.nodes.map(
      ({ mlsId }) => mlsId
    )
  expect([
    await found('search: "lantern, waco"'),
    await found('search: "%"'),
    await found('status: pending'),
    await found('needsReview: true'),
  ]).toEqual([['M2'], [], ['M3'], ['M2']])

  const { id } = await findListing(2)
  const override = (input) =>
    graphql(
      feed.owner,
      `mutation { mendListing(id: "${id}", input: ${input}) { needsReview mended } }`
    )
  await expect(override('{ price: -5 }')).rejects.toMatchObject({ field: 'price' })
  expect((await override('{ price: 450000, state: "tx" }')).mendListing).toEqual({
    needsReview: false,
    mended: ['price'],
  })
  expect((await override('{ price: null }')).mendListing).toEqual({ needsReview: true, mended: [] })
})

it('deletes a feed with its listings, files and alerts, and closes their booking', async () => {
  const feed = await createFeed()
  await uploadFeed(feed, [feedRow(1), feedRow(2, { ListPrice: '' })])
  await uploadFeed(feed, [])
  const { id } = await findListingProperty(1)
  await graphql(feed.owner, `mutation { deleteFeed(id: "${feed.id}") }`)
  expect(await db.property.findUnique({ where: { id } })).toMatchObject({ bookingOpen: false })
  expect([await db.listing.count(), await db.feedFileChunk.count(), await openAttention()]).toEqual(
    [0, 0, []]
  )
})
