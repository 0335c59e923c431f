import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import zlib from 'node:zlib'

import { advanceClock } from 'test/clock'
import { createAdmin, openAttention, useDatabase } from 'test/database'
import {
  createFeed,
  toFeedCsv,
  finishRun,
  feedRow,
  feedRows,
  findListing,
  queueFile,
  loadRowVersions,
  runFeedOnce,
  takeListingEvents,
  uploadFeed,
} from 'test/feeds'
import { graphql } from 'test/graphql'
import { testWorker } from 'test/jobs'

import { onJob } from 'src/domain/outbox/areaWorker'
import { db, pool } from 'src/lib/db'

import { runFeedJob } from '../jobs'
import { LISTING_BATCH_SIZE } from '../save/saveListings'

import { RunClaimLostError, claimRun, renewRunClaim } from './claimRun'
import { importFeedFile } from './importFile'
import { processFeedRuns } from './processRuns'
import { findReviewReason } from './reviewRun'

useDatabase()

const answer = async (feed, action) => {
  const [{ id }] = await openAttention()
  await graphql(feed.owner, `mutation { resolveAttentionItem(id: "${id}", action: "${action}") }`)
  await processFeedRuns(feed.id)
}

it.each([
  [
    'is cut short after many rows',
    zlib
      .gzipSync(toFeedCsv(feedRows(3000).map((row) => ({ ...row, ListPrice: 1e6 }))))
      .subarray(0, -2000),
  ],
  ['is no feed', Buffer.from('%PDF-1.7\n\0\x01\x02')],
])('changes nothing when a file %s, and keeps the last good one', async (_what, bytes) => {
  const feed = await createFeed()
  await uploadFeed(feed, feedRows(2))
  const before = await loadRowVersions()

  const run = await uploadFeed(feed, bytes)
  expect(run).toMatchObject({
    state: 'failed',
    reason: expect.stringMatching(/cut short|damaged|PDF/),
  })
  expect(await openAttention()).toMatchObject([{ kind: 'feedFailed', cause: run.reason }])
  expect([await loadRowVersions(), await db.stagedListing.count()]).toEqual([before, 0])

  expect(await runFeedOnce(feed)).toMatchObject({ state: 'done', rows: 2 })
  expect([await openAttention(), await db.feedFileChunk.count()]).toEqual([[], 1])
})

it('keeps the latest of repeated rows, and rows that have no id', async () => {
  const dated = (price, day) =>
    feedRow(1, { ListPrice: price, ModificationTimestamp: `2026-12-${day}T00:00:00Z` })
  const rows = [
    dated(400_000, 18),
    ...feedRows(LISTING_BATCH_SIZE + 1).slice(1),
    dated(450_000, 17),
    feedRow(2, { ListPrice: 300_000 }),
    feedRow(0, { ListingId: '', UnparsedAddress: '7 Nameless Road' }),
    feedRow(0, { ListingId: '', UnparsedAddress: '' }),
  ]
  const feed = await createFeed()
  expect(await uploadFeed(feed, rows)).toMatchObject({
    duplicates: 2,
    added: LISTING_BATCH_SIZE + 3,
  })
  expect([(await findListing(1)).price, (await findListing(2)).price]).toEqual([400_000, 300_000])
  expect(await uploadFeed(feed, rows)).toMatchObject({ added: 0, updated: 0, removed: 0 })
})

it('removes characters that PostgreSQL would reject', async () => {
  const rows = [
    feedRow(1, { PublicRemarks: 'Nul \0 and half \ud83c and \\u0000 written out' }),
    feedRow(2, { ListingId: 'x'.repeat(9000) }),
  ]
  expect(await uploadFeed(await createFeed(), JSON.stringify(rows))).toMatchObject({
    state: 'done',
    added: 2,
  })
  expect((await findListing(1)).description).toContain('\\u0000 written out')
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
    expect(cases.map((counts) => Boolean(findReviewReason(...counts)))).toEqual([
      true,
      true,
      false,
      false,
      false,
    ])
  })

  it('changes nothing until it is accepted', async () => {
    const feed = await createFeed()
    await uploadFeed(feed, feedRows(6))
    const before = await loadRowVersions()
    const run = await uploadFeed(feed, [feedRow(1, { ListPrice: 450_000 })])
    expect(run).toMatchObject({
      state: 'held',
      reason: '5 of 6 listings are missing from the feed.',
    })
    expect(await loadRowVersions()).toEqual(before)

    await answer(feed, 'accept')
    expect(await finishRun(run)).toMatchObject({ state: 'done', updated: 1, removed: 5 })
    expect(await takeListingEvents()).toEqual(['M1 price_change'])
  })

  it('can be rejected, and is discarded when the feed recovers', async () => {
    const feed = await createFeed()
    await uploadFeed(feed, feedRows(2))
    const declined = await uploadFeed(feed, [])
    await answer(feed, 'discard')
    const overtaken = await uploadFeed(feed, [])
    await uploadFeed(feed, feedRows(2))

    expect([(await finishRun(declined)).state, (await finishRun(overtaken)).state]).toEqual([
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
    await queueFile(feed, [feedRow(1)])
    await queueFile(feed, [feedRow(1, { ListPrice: 450_000 })])
    await Promise.all([1, 2, 3].map(() => processFeedRuns(feed.id)))
    expect(await takeListingEvents()).toEqual(['M1 new', 'M1 price_change'])
  })

  it('takes over from a dead worker, which can then write nothing', async () => {
    const feed = await createFeed()
    await queueFile(feed, feedRows(2))
    const abandoned = await claimRun(feed.id)
    expect(await finishRun(abandoned)).toMatchObject({ state: 'running', attempts: 1 })

    advanceClock(46_000)
    expect(await finishRun(abandoned)).toMatchObject({ state: 'done', added: 2 })
    await expect(renewRunClaim(db, abandoned)).rejects.toThrow(RunClaimLostError)
  })

  it('checks again as soon as a claim expires, without waiting for the check each minute', async () => {
    const feed = await createFeed()
    await queueFile(feed, feedRows(2))
    const { id } = await claimRun(feed.id)
    await testWorker({
      handlers: [onJob(runFeedJob, ({ feedId }) => processFeedRuns(feedId))],
    }).runFor(46_000)
    expect(await db.feedRun.findUnique({ where: { id } })).toMatchObject({ state: 'done' })
  })

  it('resumes after failing between batches, and announces each listing once', async () => {
    const feed = await createFeed({ announceBacklog: true })
    const run = await queueFile(feed, feedRows(LISTING_BATCH_SIZE + 5))
    await pool.query(`alter table "Listing" add constraint broken check (key <> 'M99')`)
    try {
      await expect(processFeedRuns(feed.id)).rejects.toThrow('broken')
    } finally {
      await pool.query(`alter table "Listing" drop constraint broken`)
    }
    expect(await db.listing.count()).toBe(LISTING_BATCH_SIZE)
    expect(await finishRun(run)).toMatchObject({ state: 'done', added: LISTING_BATCH_SIZE + 5 })
    expect(await takeListingEvents()).toHaveLength(LISTING_BATCH_SIZE + 5)
  })
})

it('imports a file from disk into the named feed, and accepts a smaller one on request', async () => {
  await createAdmin()
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-test-'))
  const importRows = (rows, options = {}) => {
    fs.writeFileSync(`${folder}/feed.csv`, toFeedCsv(rows))
    return importFeedFile({ path: `${folder}/feed.csv`, feedName: 'Nightly', ...options })
  }
  expect(await importRows(feedRows(5))).toMatchObject({ state: 'done', added: 5 })
  expect(await importRows(feedRows(1))).toMatchObject({ state: 'held' })
  expect(await importRows(feedRows(1), { accept: true })).toMatchObject({
    state: 'done',
    removed: 4,
  })
  expect(await db.feed.count()).toBe(1)
  fs.rmSync(folder, { recursive: true })
})
