import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import zlib from 'node:zlib'

import { advanceClock } from 'test/clock'
import { createAdmin, openAttention, useDatabase } from 'test/database'
import {
  createFeed,
  csvOf,
  finished,
  home,
  homes,
  listing,
  queueFile,
  rowVersions,
  runNow,
  takeEvents,
  upload,
} from 'test/feeds'
import { graphql } from 'test/graphql'
import { testWorker } from 'test/jobs'

import { runFeed } from 'src/domain/listings/jobs'
import { BATCH_SIZE } from 'src/domain/listings/settle'
import { db, pool } from 'src/lib/db'
import { on } from 'src/tasks/area'

import { ClaimLost, claimRun, holdClaim } from './claim'
import { reasonToHold } from './held'
import { importFile } from './importFile'
import { runQueued } from './run'

useDatabase()

const answer = async (feed, action) => {
  const [{ id }] = await openAttention()
  await graphql(feed.owner, `mutation { resolveAttentionItem(id: "${id}", action: "${action}") }`)
  await runQueued(feed.id)
}

it.each([
  [
    'is cut short after many rows',
    zlib.gzipSync(csvOf(homes(3000).map((row) => ({ ...row, ListPrice: 1e6 })))).subarray(0, -2000),
  ],
  ['is no feed', Buffer.from('%PDF-1.7\n\0\x01\x02')],
])('changes nothing when a file %s, and keeps the last good one', async (_what, bytes) => {
  const feed = await createFeed()
  await upload(feed, homes(2))
  const before = await rowVersions()

  const run = await upload(feed, bytes)
  expect(run).toMatchObject({
    state: 'failed',
    reason: expect.stringMatching(/cut short|damaged|PDF/),
  })
  expect(await openAttention()).toMatchObject([{ kind: 'feedFailed', cause: run.reason }])
  expect([await rowVersions(), await db.stagedListing.count()]).toEqual([before, 0])

  expect(await runNow(feed)).toMatchObject({ state: 'done', rows: 2 })
  expect([await openAttention(), await db.feedFileChunk.count()]).toEqual([[], 1])
})

it('keeps the latest of repeated rows, and rows that have no id', async () => {
  const dated = (price, day) =>
    home(1, { ListPrice: price, ModificationTimestamp: `2026-12-${day}T00:00:00Z` })
  const rows = [
    dated(400_000, 18),
    ...homes(BATCH_SIZE + 1).slice(1),
    dated(450_000, 17),
    home(2, { ListPrice: 300_000 }),
    home(0, { ListingId: '', UnparsedAddress: '7 Nameless Road' }),
    home(0, { ListingId: '', UnparsedAddress: '' }),
  ]
  const feed = await createFeed()
  expect(await upload(feed, rows)).toMatchObject({ duplicates: 2, added: BATCH_SIZE + 3 })
  expect([(await listing(1)).price, (await listing(2)).price]).toEqual([400_000, 300_000])
  expect(await upload(feed, rows)).toMatchObject({ added: 0, updated: 0, removed: 0 })
})

it('removes characters that PostgreSQL would reject', async () => {
  const rows = [
    home(1, { PublicRemarks: 'Nul \0 and half \ud83c and \\u0000 written out' }),
    home(2, { ListingId: 'x'.repeat(9000) }),
  ]
  expect(await upload(await createFeed(), JSON.stringify(rows))).toMatchObject({
    state: 'done',
    added: 2,
  })
  expect((await listing(1)).description).toContain('\\u0000 written out')
})

describe('a feed that shrinks', () => {
  it('needs review when it is empty, or when more than half and at least three are missing', () => {
    const cases = [
      [1, 1, true],
      [100, 51, false],
      [100, 50, false],
      [3, 2, false],
      [0, 0, true],
    ] as const
    expect(cases.map((counts) => Boolean(reasonToHold(...counts)))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ])
  })

  it('changes nothing until it is accepted', async () => {
    const feed = await createFeed()
    await upload(feed, homes(6))
    const before = await rowVersions()
    const run = await upload(feed, [home(1, { ListPrice: 450_000 })])
    expect(run).toMatchObject({
      state: 'held',
      reason: '5 of 6 listings are missing from the feed.',
    })
    expect(await rowVersions()).toEqual(before)

    await answer(feed, 'accept')
    expect(await finished(run)).toMatchObject({ state: 'done', updated: 1, removed: 5 })
    expect(await takeEvents()).toEqual(['M1 price_change'])
  })

  it('can be rejected, and is discarded when the feed recovers', async () => {
    const feed = await createFeed()
    await upload(feed, homes(2))
    const declined = await upload(feed, [])
    await answer(feed, 'discard')
    const overtaken = await upload(feed, [])
    await upload(feed, homes(2))

    expect([(await finished(declined)).state, (await finished(overtaken)).state]).toEqual([
      'discarded',
      'discarded',
    ])
    expect([await openAttention(), await db.listing.count({ where: { removedAt: null } })]).toEqual(
      [[], 2]
    )
  })
})

describe('one run at a time', () => {
  it('applies uploads in order when several workers start together', async () => {
    const feed = await createFeed({ announceBacklog: true })
    await queueFile(feed, [home(1)])
    await queueFile(feed, [home(1, { ListPrice: 450_000 })])
    await Promise.all([1, 2, 3].map(() => runQueued(feed.id)))
    expect(await takeEvents()).toEqual(['M1 new', 'M1 price_change'])
  })

  it('takes over from a dead worker, which can then write nothing', async () => {
    const feed = await createFeed()
    await queueFile(feed, homes(2))
    const abandoned = await claimRun(feed.id)
    expect(await finished(abandoned)).toMatchObject({ state: 'running', attempts: 1 })

    advanceClock(46_000)
    expect(await finished(abandoned)).toMatchObject({ state: 'done', added: 2 })
    await expect(holdClaim(db, abandoned)).rejects.toThrow(ClaimLost)
  })

  it('checks again as soon as a claim expires, without waiting for the check each minute', async () => {
    const feed = await createFeed()
    await queueFile(feed, homes(2))
    const { id } = await claimRun(feed.id)
    await testWorker({ handlers: [on(runFeed, ({ feedId }) => runQueued(feedId))] }).runFor(46_000)
    expect(await db.feedRun.findUnique({ where: { id } })).toMatchObject({ state: 'done' })
  })

  it('resumes after failing between batches, and announces each listing once', async () => {
    const feed = await createFeed({ announceBacklog: true })
    const run = await queueFile(feed, homes(BATCH_SIZE + 5))
    await pool.query(`alter table "Listing" add constraint broken check (key <> 'M99')`)
    try {
      await expect(runQueued(feed.id)).rejects.toThrow('broken')
    } finally {
      await pool.query(`alter table "Listing" drop constraint broken`)
    }
    expect(await db.listing.count()).toBe(BATCH_SIZE)
    expect(await finished(run)).toMatchObject({ state: 'done', added: BATCH_SIZE + 5 })
    expect(await takeEvents()).toHaveLength(BATCH_SIZE + 5)
  })
})

it('imports a file from disk into the named feed, and accepts a smaller one on request', async () => {
  await createAdmin()
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-test-'))
  const importRows = (rows, options = {}) => {
    fs.writeFileSync(`${folder}/feed.csv`, csvOf(rows))
    return importFile({ path: `${folder}/feed.csv`, feedName: 'Nightly', ...options })
  }
  expect(await importRows(homes(5))).toMatchObject({ state: 'done', added: 5 })
  expect(await importRows(homes(1))).toMatchObject({ state: 'held' })
  expect(await importRows(homes(1), { accept: true })).toMatchObject({ state: 'done', removed: 4 })
  expect(await db.feed.count()).toBe(1)
  fs.rmSync(folder, { recursive: true })
})
