import { randomUUID } from 'node:crypto'

import type { FeedRun, Listing, StagedListing } from '@prisma/client'

import { db, type Tx } from 'src/lib/db'

import type { ListingFacts } from '../facts'
import { type ListingDraft, toListingDraft } from '../save/deriveListing'
import { type ListingOverrides, keepValidOverrides } from '../save/overrides'
import type { SilentReason } from '../save/recordChanges'
import { LISTING_BATCH_SIZE, lockListings, saveListings } from '../save/saveListings'

import { renewRunClaim, withRunClaim } from './claimRun'

function toDraftFromStagedRow(row: StagedListing, before: Listing | undefined): ListingDraft {
  const fromFeed = {
    facts: row.facts as ListingFacts,
    fingerprint: row.fingerprint,
    removedAt: null,
  }
  if (before) {
    const overrides = keepValidOverrides(
      before.mends as ListingOverrides,
      before.facts as ListingFacts,
      fromFeed.facts
    )
    return toListingDraft(before, { ...fromFeed, mends: overrides })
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
  silentReason?: SilentReason
): Promise<string | undefined> {
  const rows = await tx.$queryRaw<StagedListing[]>`
    select * from "StagedListing" where "runId" = ${run.id} and key > ${afterKey} and facts is not null
    order by key limit ${LISTING_BATCH_SIZE}`
  if (rows.length === 0) return undefined

  await lockListings(tx)
  const known = await tx.listing.findMany({
    where: { feedId: run.feedId, key: { in: rows.map(({ key }) => key) } },
  })
  const byKey = new Map(known.map((listing) => [listing.key, listing]))
  const drafts = rows
    .filter((row) => row.fingerprint !== byKey.get(row.key)?.fingerprint)
    .map((row) => toDraftFromStagedRow(row, byKey.get(row.key)))
  const announced = await saveListings(tx, run.feedId, drafts, silentReason)
  const added = drafts.filter(({ before }) => !before).length
  await renewRunClaim(tx, run, {
    added: { increment: added },
    updated: { increment: drafts.length - added },
    announced: { increment: announced },
  })
  return rows.at(-1)?.key
}

export async function applyStagedRows(run: FeedRun, silentReason?: SilentReason): Promise<void> {
  let lastKey: string | undefined = ''
  for (let batches = 1; lastKey !== undefined; batches++) {
    const afterKey: string = lastKey
    lastKey = await withRunClaim(run, (tx) => applyBatch(tx, run, afterKey, silentReason))
    // Without fresh statistics, each later batch of a large first import would scan the feed.
    if (batches === 10) await db.$executeRaw`analyze "Listing" ("feedId", key, "placeKey")`
  }
}

/** Returns the IDs of our stored listings that are missing from the run's rows. */
export async function findMissingListings(run: FeedRun): Promise<string[]> {
  const missing = await db.$queryRaw<{ id: string }[]>`
    select id from "Listing" listing
    where "feedId" = ${run.feedId} and "removedAt" is null
      and not exists (select from "StagedListing" where "runId" = ${run.id} and key = listing.key)`
  return missing.map(({ id }) => id)
}

export async function removeListings(run: FeedRun, ids: string[]): Promise<void> {
  for (let start = 0; start < ids.length; start += LISTING_BATCH_SIZE) {
    await withRunClaim(run, async (tx) => {
      await lockListings(tx)
      const listings = await tx.listing.findMany({
        where: { id: { in: ids.slice(start, start + LISTING_BATCH_SIZE) } },
      })
      // The fingerprint is cleared, so that a listing that returns unchanged is saved again.
      const gone = { removedAt: new Date(), fingerprint: null }
      await saveListings(
        tx,
        run.feedId,
        listings.map((listing) => toListingDraft(listing, gone))
      )
      await renewRunClaim(tx, run, { removed: { increment: listings.length } })
    })
  }
}
