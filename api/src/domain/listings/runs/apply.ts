import { randomUUID } from 'node:crypto'

import type { FeedRun, Listing, StagedListing } from '@prisma/client'

import type { Quiet } from 'src/domain/listings/announcements'
import { type Draft, draftOf } from 'src/domain/listings/assess'
import type { Facts } from 'src/domain/listings/facts'
import { type Mends, survivingMends } from 'src/domain/listings/mends'
import { BATCH_SIZE, lockListings, settle } from 'src/domain/listings/settle'
import { db, type Tx } from 'src/lib/db'

import { holdClaim, whileClaimed } from './claim'

function draftFrom(row: StagedListing, before: Listing | undefined): Draft {
  const fromFeed = { facts: row.facts as Facts, fingerprint: row.fingerprint, removedAt: null }
  if (before) {
    const mends = survivingMends(before.mends as Mends, before.facts as Facts, fromFeed.facts)
    return draftOf(before, { ...fromFeed, mends })
  }
  return {
    ...fromFeed,
    ...{ id: randomUUID(), key: row.key, mends: {}, propertyId: null, before: null },
    ...{ coverPhotoId: null, photosDueAt: null, photoAttempts: 0, photoError: null },
  }
}

/**
 * Returns the last key in the batch. Rows applied before a crash match their listing and are
 * skipped.
 */
async function applyBatch(
  tx: Tx,
  run: FeedRun,
  afterKey: string,
  silentReason?: Quiet
): Promise<string | undefined> {
  const rows = await tx.$queryRaw<StagedListing[]>`
    select * from "StagedListing" where "runId" = ${run.id} and key > ${afterKey} and facts is not null
    order by key limit ${BATCH_SIZE}`
  if (rows.length === 0) return undefined

  await lockListings(tx)
  const known = await tx.listing.findMany({
    where: { feedId: run.feedId, key: { in: rows.map(({ key }) => key) } },
  })
  const byKey = new Map(known.map((listing) => [listing.key, listing]))
  const drafts = rows
    .filter((row) => row.fingerprint !== byKey.get(row.key)?.fingerprint)
    .map((row) => draftFrom(row, byKey.get(row.key)))
  const announced = await settle(tx, run.feedId, drafts, silentReason)
  const added = drafts.filter(({ before }) => !before).length
  await holdClaim(tx, run, {
    added: { increment: added },
    updated: { increment: drafts.length - added },
    announced: { increment: announced },
  })
  return rows.at(-1)?.key
}

export async function applyStaged(run: FeedRun, silentReason?: Quiet): Promise<void> {
  let lastKey: string | undefined = ''
  for (let batches = 1; lastKey !== undefined; batches++) {
    const afterKey: string = lastKey
    lastKey = await whileClaimed(run, (tx) => applyBatch(tx, run, afterKey, silentReason))
    // Without fresh statistics, each later batch of a large first import would scan the feed.
    if (batches === 10) await db.$executeRaw`analyze "Listing" ("feedId", key, "placeKey")`
  }
}

/** Returns the IDs of our stored listings that are missing from the run's rows. */
export async function vanishedListings(run: FeedRun): Promise<string[]> {
  const missing = await db.$queryRaw<{ id: string }[]>`
    select id from "Listing" listing
    where "feedId" = ${run.feedId} and "removedAt" is null
      and not exists (select from "StagedListing" where "runId" = ${run.id} and key = listing.key)`
  return missing.map(({ id }) => id)
}

export async function removeListings(run: FeedRun, ids: string[]): Promise<void> {
  for (let start = 0; start < ids.length; start += BATCH_SIZE) {
    await whileClaimed(run, async (tx) => {
      await lockListings(tx)
      const listings = await tx.listing.findMany({
        where: { id: { in: ids.slice(start, start + BATCH_SIZE) } },
      })
      // The fingerprint is cleared, so that a listing that returns unchanged is saved again.
      const gone = { removedAt: new Date(), fingerprint: null }
      await settle(
        tx,
        run.feedId,
        listings.map((listing) => draftOf(listing, gone))
      )
      await holdClaim(tx, run, { removed: { increment: listings.length } })
    })
  }
}
