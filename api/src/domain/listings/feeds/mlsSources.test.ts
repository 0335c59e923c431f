import { advanceClock } from 'test/clock'
import { useDatabase } from 'test/database'
import {
  createFeed,
  finishRun,
  feedRow,
  findListing,
  runFeedOnce,
  takeListingEvents,
} from 'test/feeds'
import { useFileServers } from 'test/fileServers'
import { useSimulator } from 'test/simulators'

import { db } from 'src/lib/db'
import { DAY, fromNow, HOUR, MINUTE } from 'src/lib/time'
import { resoSimulator } from 'src/sandbox/mls/reso'
import { retsSimulator } from 'src/sandbox/mls/rets'
import { RESO_LOGIN, RETS_LOGIN } from 'src/sandbox/mls/settings'

import { loadListingPhotos } from '../photos/listingPhotos'

useDatabase()
const servers = useFileServers()

const failed = (reason) => ({ state: 'failed', reason: expect.stringContaining(reason) })
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))

describe('RESO Web API', () => {
  const reso = useSimulator(resoSimulator)
  const record = (number, fields = {}) => ({
    ...feedRow(number, { PhotoURL: undefined }),
    ListingKey: `K'${number}`,
    ModificationTimestamp: fromNow(-number * HOUR).toISOString(),
    Media: [{ MediaURL: `https://photos.example/${number}.jpg`, MediaCategory: 'Photo', Order: 0 }],
    ...fields,
  })
  const connect = (connection = {}) =>
    createFeed({
      kind: 'reso',
      connection: { url: `${reso().url}/odata`, token: RESO_LOGIN.token, ...connection },
    })

  it.each([
    ['links', {}],
    ['no links', { givesLinks: false }],
    ['no $expand', { expandable: [] }],
  ])('reads every page and photo from a server with %s', async (_what, abilities) => {
    Object.assign(reso().state, { listings: numbered(230, record) }, abilities)
    expect(await runFeedOnce(await connect())).toMatchObject({
      state: 'done',
      rows: 230,
      added: 230,
    })
    expect((await findListing(7)).facts.photoUrls).toEqual(['https://photos.example/7.jpg'])
  })

  it('asks only for changes, with an overlap, and finds removals by comparing keys daily', async () => {
    reso().state.listings = numbered(6, record)
    const feed = await connect()
    await runFeedOnce(feed)
    const committedLate = fromNow(-HOUR - 5 * MINUTE).toISOString()
    Object.assign(reso().state.listings[3], {
      ListPrice: 450_000,
      ModificationTimestamp: committedLate,
    })
    const vanished = reso().state.listings.pop()

    expect(await runFeedOnce(feed, 'schedule')).toMatchObject({ rows: 2, updated: 1, removed: 0 })
    expect(await takeListingEvents()).toEqual(['M4 price_change'])
    advanceClock(DAY + MINUTE)
    expect(await runFeedOnce(feed, 'schedule')).toMatchObject({ rows: 2, updated: 0, removed: 1 })

    reso().state.listings.push(vanished)
    await runFeedOnce(feed)
    expect(await runFeedOnce(feed, 'schedule')).toMatchObject({ rows: 6, updated: 1 })
  })

  it('does not let a run that needs review undo later changes', async () => {
    reso().state.listings = numbered(4, record)
    const feed = await connect()
    await runFeedOnce(feed)
    reso().state.listings = []
    const runToReview = await runFeedOnce(feed)
    reso().state.listings = [...numbered(4, record), record(0)]

    expect(await runFeedOnce(feed, 'schedule')).toMatchObject({ state: 'done', added: 1 })
    expect([runToReview.state, (await finishRun(runToReview)).state]).toEqual(['held', 'discarded'])
  })

  it('reads everything as a correction until a run after corrected columns completes', async () => {
    reso().state.listings = numbered(4, record)
    const feed = await connect()
    await runFeedOnce(feed)
    await db.listing.updateMany({ data: { price: 900_000, fingerprint: 'as misread' } })
    reso().fail({ answer: 'reset' })
    expect(await runFeedOnce(feed, 'mapping')).toMatchObject({ state: 'failed' })
    expect(await runFeedOnce(feed, 'schedule')).toMatchObject({ updated: 4, announced: 0 })

    reso().state.listings[0].ListPrice = 450_000
    expect(await runFeedOnce(feed, 'schedule')).toMatchObject({ rows: 1, announced: 1 })
  })

  it('keeps its cursor when a page fails, and waits when it is rate limited', async () => {
    Object.assign(reso().state, { listings: numbered(4, record), pageSize: 2 })
    const feed = await connect({ query: "City eq 'Austin' or City eq 'Waco'" })
    reso().fail({ path: 'ModificationTimestamp&$skip', answer: 'reset' })
    expect(await runFeedOnce(feed)).toMatchObject({ state: 'failed' })
    expect([await db.listing.count(), (await db.feed.findFirst()).cursor]).toEqual([0, null])

    reso().fail({ answer: 429, headers: { 'retry-after': '1' } })
    expect(await runFeedOnce(feed)).toMatchObject({ state: 'done', added: 4 })
  })

  it('signs in with client credentials, and again when the token expires', async () => {
    reso().state.listings = [record(1)]
    const client = {
      token: null,
      tokenUrl: `${reso().url}/oauth/token`,
      username: RESO_LOGIN.clientId,
    }
    reso().fail({ path: 'expand', answer: 401 })
    expect(
      await runFeedOnce(await connect({ ...client, password: RESO_LOGIN.clientSecret }))
    ).toMatchObject({ added: 1 })
    expect(reso().state.tokens).toHaveLength(2)
    expect(await runFeedOnce(await connect({ ...client, password: 'wrong' }))).toMatchObject(
      failed('refused the login')
    )
  })

  it("reports the server's error about a filter", async () => {
    expect(await runFeedOnce(await connect({ query: 'City = Austin' }))).toMatchObject(
      failed('cannot be parsed at: City = Austin')
    )
  })

  it('follows no link to another origin, and stops at a loop', async () => {
    const elsewhere = jest.fn((_request, response) => response.end())
    const links = {
      'not sent there': await servers.web(elsewhere),
      'same page': `${reso().url}/odata/Property`,
    }
    for (const [reason, link] of Object.entries(links)) {
      reso().fail({ answer: 200, times: 2, body: { value: [record(1)], '@odata.nextLink': link } })
      expect(await runFeedOnce(await connect())).toMatchObject(failed(reason))
      reso().recover()
    }
    expect(elsewhere).not.toHaveBeenCalled()
  })
})

describe('RETS', () => {
  const rets = useSimulator(retsSimulator)
  const row = (number) => ({
    ...feedRow(number),
    ListingKey: `K${number}`,
    PublicRemarks: 'Pool & spa.',
    photos: number === 1 ? 2 : 0,
  })
  const connect = (connection = {}) =>
    createFeed({
      kind: 'rets',
      connection: { url: `${rets().url}/rets/login`, ...RETS_LOGIN, ...connection },
    })

  it('logs in, pages past the cap, names columns from the metadata, fetches photos and logs out', async () => {
    Object.assign(rets().state, {
      listings: numbered(5, row),
      cap: 2,
      userAgentPassword: 'agent secret',
    })
    const feed = await connect({ userAgent: 'Brokerage/2.0', userAgentPassword: 'agent secret' })
    expect(await runFeedOnce(feed)).toMatchObject({ state: 'done', added: 5 })
    expect(await findListing(5)).toMatchObject({
      key: 'K5',
      price: 500_000,
      description: 'Pool & spa.',
    })

    expect(await loadListingPhotos((await findListing(1)).id, 5)).toHaveLength(2)
    expect(await loadListingPhotos((await findListing(2)).id, 5)).toEqual([])
    expect(await findListing(2)).toMatchObject({ needsReview: true, missing: ['photo'] })
    expect(rets().state.sessions).toEqual([])
  })

  it('logs in again when the session ends halfway', async () => {
    rets().fail({
      path: '/Search',
      answer: 200,
      body: "<RETS ReplyCode='20701' ReplyText='Not logged in'/>",
    })
    expect(await runFeedOnce(await connect())).toMatchObject({ state: 'done', added: 2 })
    expect(rets().state.sessions).toHaveLength(1)
  })

  it('treats "no records" as an empty feed, not a failure', async () => {
    expect(await runFeedOnce(await connect({ query: '(LIST_4=9000000+)' }))).toMatchObject({
      state: 'done',
      rows: 0,
    })
  })

  it.each([
    [{ password: 'wrong' }, 'refused the login'],
    [{ userAgentPassword: 'wrong' }, 'refused the login'],
    [{ className: 'Boats' }, 'It offers: Residential'],
    [{ query: 'everything' }, '20206: Invalid Query Syntax'],
  ])('reports why the settings %j fail', async (connection, reason) => {
    rets().state.userAgentPassword = 'right'
    expect(
      await runFeedOnce(await connect({ userAgentPassword: 'right', ...connection }))
    ).toMatchObject(failed(reason))
  })
})
