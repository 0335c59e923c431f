import fs from 'node:fs'
import os from 'node:os'
import tls from 'node:tls'
import zlib from 'node:zlib'

import { utils } from 'ssh2'
import { advanceClock } from 'test/clock'
import { createAgent, openAttention, useDatabase } from 'test/database'
import { createFeed, toFeedCsv, feedRows, runFeedOnce, takeListingEvents } from 'test/feeds'
import { LOGIN, createSelfSignedCertificate, useFileServers } from 'test/fileServers'
import { graphql } from 'test/graphql'
import { call } from 'test/http'
import { testWorker } from 'test/jobs'

import { runFollowUpsJob } from 'src/domain/followUps/jobs'
import { detectIncidents } from 'src/domain/operations/alerts/detectIncidents'
import { onJob } from 'src/domain/outbox/areaWorker'
import { handler as runJobs } from 'src/functions/runJobs'
import { db } from 'src/lib/db'
import { MINUTE } from 'src/lib/time'

import { processFeedRuns } from '../runs/processRuns'
import { checkDueFeeds, runRemoteFeeds } from '../runs/schedule'
import { listingsWorker } from '../worker'

import { editFeed } from './feeds'
import { createFeedSource } from './sources'

useDatabase()
const servers = useFileServers()
afterEach(() => jest.restoreAllMocks())

const CSV = toFeedCsv(feedRows(3))
const IMPORTED = { state: 'done', added: 3 }
const failed = (reason) => ({ state: 'failed', reason: expect.stringContaining(reason) })
const read = async (kind, connection) => runFeedOnce(await createFeed({ kind, connection }))

function trust({ cert }) {
  const { createSecureContext } = tls
  jest
    .spyOn(tls, 'createSecureContext')
    .mockImplementation((options) => createSecureContext({ ...options, ca: cert }))
}

describe('HTTP', () => {
  it('sends the login to its own origin only, and decompresses the response', async () => {
    const seen = []
    const elsewhere = await servers.web(({ headers }, response) => {
      seen.push(headers.authorization)
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(zlib.gzipSync(CSV))
    })
    const url = await servers.web(({ headers, url }, response) => {
      seen.push(headers.authorization)
      response.writeHead(302, { location: url === '/' ? '/moved' : elsewhere }).end()
    })
    expect(await read('http', { url: url.replace('//', '//agent:p%40ss@') })).toMatchObject(
      IMPORTED
    )
    expect(seen).toEqual([...Array(2).fill(`Basic ${btoa('agent:p@ss')}`), undefined])
  })

  it.each([
    ['404 Not Found', (response) => response.writeHead(404).end()],
    ['refused the login', (response) => response.writeHead(401).end()],
    ['redirected more than 3', (response) => response.writeHead(302, { location: '/' }).end()],
    [
      'not an http',
      (response) => response.writeHead(302, { location: 'mailto:a@example.com' }).end(),
    ],
    [
      'limit of 500 MB',
      (response) => response.writeHead(200, { 'content-length': 6e8 }).write(CSV),
    ],
    [
      'before the transfer was complete',
      (response) => response.write(CSV, () => response.destroy()),
    ],
  ])('fails with "%s" and imports nothing', async (reason, answer) => {
    const url = await servers.web((_request, response) => answer(response))
    expect(await read('http', { url })).toMatchObject(failed(reason))
    expect(await db.listing.count()).toBe(0)
  })

  it('treats the listings from a new URL as a backlog, even if it is entered during a run', async () => {
    const url = await servers.web(async (request, response) => {
      if (request.url === '/all') return response.end(toFeedCsv(feedRows(5)))
      await editFeed(db, feed, { name: 'MLS', connection: { url: `${url}/all` } })
      response.end(CSV)
    })
    const feed = await createFeed({ kind: 'http', connection: { url } })
    await processFeedRuns(feed.id)
    expect([await db.listing.count(), await takeListingEvents()]).toEqual([5, []])
  })

  it('checks the certificate', async () => {
    const certificate = createSelfSignedCertificate()
    const url = await servers.web((_request, response) => response.end(CSV), certificate)
    expect(await read('http', { url })).toMatchObject(failed('not trusted'))
    trust(certificate)
    expect(await read('http', { url })).toMatchObject(IMPORTED)
  })
})

describe('FTP', () => {
  it('downloads a file, and reports a wrong password or file name', async () => {
    const root = `ftp://127.0.0.1:${await servers.ftp({ 'our listings.csv': CSV })}`
    const url = `${root}/our listings.csv`
    expect(await read('ftp', { url, ...LOGIN })).toMatchObject(IMPORTED)
    expect(await read('ftp', { url, ...LOGIN, password: 'wrong' })).toMatchObject(
      failed('refused the login')
    )
    expect(await read('ftp', { url: `${root}/other.csv`, ...LOGIN })).toMatchObject(
      failed('no readable file')
    )
  })

  it('downloads over TLS from a server it can trust', async () => {
    const certificate = createSelfSignedCertificate()
    const url = `ftps://localhost:${await servers.ftp({ 'feed.csv': CSV }, certificate)}/feed.csv`
    expect(await read('ftp', { url, ...LOGIN })).toMatchObject(failed('not trusted'))
    trust(certificate)
    expect(await read('ftp', { url, ...LOGIN })).toMatchObject(IMPORTED)
  })
})

describe('SFTP', () => {
  it('logs in by password or key, and reports a wrong password or file name', async () => {
    const pair = utils.generateKeyPairSync('ecdsa', { bits: 256 })
    const url = `sftp://127.0.0.1:${(await servers.sftp({ '/feed.csv': CSV }, pair.public)).port}/feed.csv`
    expect(await read('sftp', { url, ...LOGIN })).toMatchObject(IMPORTED)
    expect(await read('sftp', { url, username: 'agent', privateKey: pair.private })).toMatchObject(
      IMPORTED
    )
    expect(await read('sftp', { url, ...LOGIN, password: 'wrong' })).toMatchObject(
      failed('refused the login')
    )
    expect(await read('sftp', { url: `${url}.old`, ...LOGIN })).toMatchObject(
      failed('no readable file')
    )
  })

  it('pins the host key, and sends no password to a server with another key', async () => {
    const { port, attempts } = await servers.sftp({ '/feed.csv': CSV })
    const feed = await createFeed({
      kind: 'sftp',
      connection: { url: `sftp://127.0.0.1:${port}/feed.csv`, ...LOGIN },
    })
    await runFeedOnce(feed)
    expect((await db.feed.findFirst()).hostKey).toMatch(/^SHA256:/)
    expect(await runFeedOnce(feed)).toMatchObject({ state: 'done' })

    await db.feed.updateMany({ data: { hostKey: 'SHA256:of-the-real-server' } })
    attempts.length = 0
    expect(await runFeedOnce(feed)).toMatchObject(failed('different host key'))
    expect(attempts).toEqual([])

    await graphql(feed.owner, `mutation { forgetFeedHostKey(id: "${feed.id}") { id } }`)
    expect(await runFeedOnce(feed)).toMatchObject({ state: 'done' })
  })
})

it('stops each kind of download at the size limit, and keeps each off private addresses in live mode', async () => {
  const folder = fs.mkdtempSync(`${os.tmpdir()}/porchlight-test-`)
  const urls = {
    http: await servers.web((_request, response) => response.write(CSV, () => response.end())),
    ftp: `ftp://127.0.0.1:${await servers.ftp({ 'feed.csv': CSV })}/feed.csv`,
    sftp: `sftp://127.0.0.1:${(await servers.sftp({ '/feed.csv': CSV })).port}/feed.csv`,
  }
  for (const [kind, url] of Object.entries(urls)) {
    const source = createFeedSource(await createFeed({ kind, connection: { url, ...LOGIN } }))
    const fetchListings = () => source.fetchListings({ path: `${folder}/feed`, maxBytes: 100 })
    process.env.APP_MODE = 'live'
    await expect(fetchListings()).rejects.toThrow('not a public address')
    process.env.APP_MODE = 'sandbox'
    await expect(fetchListings()).rejects.toThrow('larger than the limit')
  }
  fs.rmSync(folder, { recursive: true })
})

describe('schedules', () => {
  let status, requests, feed
  const afterMinutes = async (minutes) => {
    advanceClock(minutes * MINUTE)
    await Promise.all([checkDueFeeds(), checkDueFeeds()])
    await processFeedRuns(feed.id)
    return requests
  }
  beforeEach(async () => {
    ;[status, requests] = [200, 0]
    const url = await servers.web(
      (_request, response) => (requests++, response.writeHead(status).end(CSV))
    )
    feed = await createFeed({ kind: 'http', connection: { url }, everyMinutes: 60 })
    await processFeedRuns(feed.id)
  })

  it('reads a feed once each time it is due', async () => {
    expect([await afterMinutes(59), await afterMinutes(2), await afterMinutes(2)]).toEqual([
      1, 2, 2,
    ])
  })

  it('retries once before reporting an outage, and clears the report on recovery', async () => {
    status = 503
    await afterMinutes(61)
    expect(await openAttention()).toEqual([])
    await afterMinutes(6)
    expect(await openAttention()).toMatchObject([
      { kind: 'feedFailed', cause: expect.stringContaining('503') },
    ])
    status = 200
    await afterMinutes(61)
    expect(await openAttention()).toEqual([])
  })

  it('pauses after a refused login until a run succeeds', async () => {
    status = 401
    expect([await afterMinutes(61), await afterMinutes(600)]).toEqual([2, 2])
    status = 200
    const [{ id }] = await openAttention()
    await graphql(feed.owner, `mutation { resolveAttentionItem(id: "${id}", action: "retry") }`)
    expect([await afterMinutes(0), await afterMinutes(61)]).toEqual([3, 4])
  })

  it('pauses for an outside scheduler too, and raises an alert', async () => {
    await db.feed.updateMany({ data: { everyMinutes: null, nextRunAt: null } })
    const afterCall = () => runRemoteFeeds().then(() => afterMinutes(1))
    const isAlerted = async () =>
      (await detectIncidents()).some(({ key }) => key === `feed:${feed.id}`)
    status = 401
    expect([await afterCall(), await afterCall(), await isAlerted()]).toEqual([2, 2, true])
    status = 200
    await runFeedOnce(feed)
    expect([await afterCall(), await isAlerted()]).toEqual([4, false])
  })

  it("runs feeds and follow-ups for an outside scheduler with an admin's key", async () => {
    const ask = async (as, job) => (await call(runJobs, { as, body: { job } })).status
    expect([
      await ask(null, 'listings'),
      await ask(await createAgent(), 'listings'),
      await ask(feed.owner, 'other'),
    ]).toEqual([401, 403, 400])
    expect([await ask(feed.owner, 'listings'), await ask(feed.owner, 'followUps')]).toEqual([
      202, 202,
    ])

    const followUp = jest.fn()
    await testWorker(listingsWorker, { handlers: [onJob(runFollowUpsJob, followUp)] }).runDue()
    expect([requests, followUp.mock.calls.length]).toEqual([2, 1])
  })
})
