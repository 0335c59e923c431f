import fs from 'node:fs/promises'
import os from 'node:os'
import path from 'node:path'

import type { Feed, FeedRun, Prisma } from '@prisma/client'

import {
  type ListingRecord,
  MAX_FEED_BYTES,
  parseMappingCorrections,
  readListings,
} from 'src/domain/feedReader'
import { db } from 'src/lib/db'
import { DAY, fromNow } from 'src/lib/time'
import { toRetsPhotoReference } from 'src/providers/feed/rets/source'
import type { FetchedFeed } from 'src/providers/feed/source'

import { shortenKey, toFingerprint, toListingFacts, toStorableJson } from '../facts'
import { createFeedSource } from '../feeds/sources'
import { LISTING_BATCH_SIZE } from '../save/saveListings'

import { renewRunClaim, withRunClaim } from './claimRun'

export type StagingResult = {
  /** This is true if a listing that is absent from the staged rows has left the feed. */
  isWholeFeed: boolean
  cursor: string | null
}

export type OnImportProgress = (rowsRead: number) => void

const COMPARE_KEYS_EVERY = DAY
const KEYS_PER_BATCH = 5000

function toStagedRow(feed: Feed, record: ListingRecord): string {
  const facts = toListingFacts(record)
  if (feed.kind === 'rets' && record.listingKey && facts.photoUrls.length === 0) {
    facts.photoUrls = [toRetsPhotoReference(record.listingKey, record.modifiedAt)]
  }
  const json = toStorableJson(facts)
  const fingerprint = toFingerprint(json)
  const key = shortenKey(record.listingKey ?? record.identity ?? `row ${fingerprint}`)
  // A well-formed row takes precedence over a malformed one with the same key.
  const modifiedAt = facts.isMalformed ? '' : `at ${record.modifiedAt ?? ''}`
  return `[${toStorableJson(key)}, ${toStorableJson(modifiedAt)}, "${fingerprint}", ${json}]`
}

/**
 * Stages a batch. It keeps only the key of an unchanged row, or of a known listing's malformed row.
 */
const saveBatch = (run: FeedRun, batch: string[], rows: number): Promise<void> =>
  db.$transaction(async (tx) => {
    await renewRunClaim(tx, run, { rows })
    await tx.$executeRaw`
      insert into "StagedListing" as staged ("runId", key, "modifiedAt", fingerprint, facts)
      select distinct on (row->>0) ${run.id}, row->>0, row->>1, row->>2,
        case when known.fingerprint = row->>2 or (known.fingerprint is not null and row->>1 = '')
          then null else row->3 end
      from jsonb_array_elements(${`[${batch.join(',')}]`}::jsonb) with ordinality as batch(row, position)
      left join lateral (
        select fingerprint from "Listing" where "feedId" = ${run.feedId} and key = row->>0 limit 1
      ) known on true
      order by row->>0, (row->>1) collate "C" desc, position desc
      on conflict ("runId", key) do update
        set "modifiedAt" = excluded."modifiedAt", fingerprint = excluded.fingerprint, facts = excluded.facts
        where excluded."modifiedAt" collate "C" >= staged."modifiedAt"`
  })

async function saveRecords(
  feed: Feed,
  run: FeedRun,
  records: AsyncIterable<ListingRecord>,
  onProgress?: OnImportProgress
): Promise<number> {
  let batch: string[] = []
  let rows = 0
  for await (const record of records) {
    rows++
    if (batch.push(toStagedRow(feed, record)) < LISTING_BATCH_SIZE) continue
    await saveBatch(run, batch, rows)
    onProgress?.(rows)
    batch = []
  }
  await saveBatch(run, batch, rows)
  return rows
}

/**
 * Marks these listings as present. Returns false if one is unknown, which means that we missed it.
 */
async function saveKeys(run: FeedRun, keys: string[]): Promise<boolean> {
  for (let start = 0; start < keys.length; start += KEYS_PER_BATCH) {
    const data = keys.slice(start, start + KEYS_PER_BATCH).map(shortenKey)
    await withRunClaim(
      run,
      (tx) => tx.$executeRaw`
      insert into "StagedListing" ("runId", key) select ${run.id}, unnest(${data}::text[])
      on conflict do nothing`
    )
  }
  const missed = await db.$queryRaw<unknown[]>`
    select 1 from "StagedListing" staged where "runId" = ${run.id} and facts is null and not exists (
      select from "Listing" where "feedId" = ${run.feedId} and key = staged.key and "removedAt" is null)
    limit 1`
  return missed.length === 0
}

async function stageFetchedFeed(
  feed: Feed,
  run: FeedRun,
  { content, incremental }: FetchedFeed,
  onProgress?: OnImportProgress
): Promise<StagingResult> {
  const result = await readListings(content, {
    corrections: parseMappingCorrections(feed.corrections),
  })
  const rows = await saveRecords(feed, run, result.records, onProgress)
  // Without fresh statistics, the planner assumes a tiny table and scans it for every batch.
  if (rows > 10 * LISTING_BATCH_SIZE) await db.$executeRaw`analyze "StagedListing" ("runId", key)`
  const duplicates = rows - (await db.stagedListing.count({ where: { runId: run.id } }))
  const missedNothing = !incremental?.keys || (await saveKeys(run, incremental.keys))

  const staged = {
    isWholeFeed: !incremental || Boolean(incremental.keys),
    cursor: missedNothing ? (incremental?.cursor() ?? null) : null,
  }
  await db.$transaction(async (tx) => {
    const warnings = JSON.parse(toStorableJson(result.warnings))
    await renewRunClaim(tx, run, { staged, duplicates, warnings })
    // A few changed rows would make a poor sample.
    if (rows === 0 || (incremental && feed.cursor && feed.sample)) return
    const sample: Prisma.InputJsonValue = JSON.parse(toStorableJson(result.sample))
    await tx.feed.update({ where: { id: feed.id }, data: { sample } })
  })
  return staged
}

/** Reads the whole feed into the staging table. No listing is touched, so a failure here changes nothing. */
export async function stageFeed(
  feed: Feed,
  run: FeedRun,
  onProgress?: OnImportProgress
): Promise<StagingResult> {
  await withRunClaim(run, (tx) => tx.stagedListing.deleteMany({ where: { runId: run.id } }))
  // The folder is named after the run, so that the next attempt clears what a crash left.
  const folder = path.join(os.tmpdir(), `porchlight-feed-${run.id}`)
  const removeFolder = (): Promise<void> => fs.rm(folder, { recursive: true, force: true })
  await removeFolder()
  await fs.mkdir(folder, { mode: 0o700 })
  const source = createFeedSource(feed, run.fileId)
  try {
    const { cursor } = feed
    const keysAreRecent = feed.keysComparedAt && feed.keysComparedAt > fromNow(-COMPARE_KEYS_EVERY)
    const fetched = await source.fetchListings({
      path: path.join(folder, 'feed'),
      maxBytes: MAX_FEED_BYTES,
      cursor,
      withKeys: !cursor || !keysAreRecent || run.trigger === 'manual',
      hostKey: feed.hostKey,
    })
    if (fetched.hostKey && !feed.hostKey) {
      await db.feed.updateMany({
        where: { id: feed.id, connection: feed.connection },
        data: { hostKey: fetched.hostKey },
      })
    }
    return await stageFetchedFeed(feed, run, fetched, onProgress)
  } finally {
    await source.close?.()
    await removeFolder()
  }
}
