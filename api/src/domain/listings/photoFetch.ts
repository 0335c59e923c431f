import type { Feed, Listing } from '@prisma/client'

import { db, pool, type Tx } from 'src/lib/db'
import { Refusal } from 'src/lib/errors'
import { DAY, fromNow, MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { downloadPhoto } from 'src/providers/feed/photo'
import type { FeedSource } from 'src/providers/feed/source'

import { type Facts, fingerprintOf, MAX_PHOTOS } from './facts'
import { cleanPhoto } from './photoCheck'
import { requestPhotos, revise } from './settle'
import { sourceOf } from './sources'

const LISTINGS_PER_JOB = 10
/** The claim can be short, because the lock is what stops two workers from fetching at once. */
const IF_INTERRUPTED = 30 * SECOND
const RETRY_AFTER = [2 * MINUTE, 15 * MINUTE, 60 * MINUTE]

const referencesOf = (listing: Listing): string[] => (listing.facts as Facts).photoUrls

export async function coverOf(tx: Tx, listingId: string): Promise<string | null> {
  const cover = await tx.listingPhoto.findFirst({
    where: { listingId },
    orderBy: { position: 'asc' },
    select: { id: true },
  })
  return cover?.id ?? null
}

function asFailure(error: unknown): ProviderError {
  if (error instanceof ProviderError) return error
  if (error instanceof Refusal) return new ProviderError('terminal', String(error.details.reason))
  throw error
}

/** Fetches the photos of one reference, which can be several. Stored ones are only reordered. */
async function fetchReference(
  listingId: string,
  reference: string,
  referenceIndex: number,
  source: FeedSource
): Promise<void> {
  const prefix = fingerprintOf(reference)
  const start = referenceIndex * MAX_PHOTOS
  const known = await db.$executeRaw`
    update "ListingPhoto" set position = ${start}::int + position % ${MAX_PHOTOS}::int
    where "listingId" = ${listingId} and starts_with(source, ${prefix})`
  if (known > 0) return

  const originals = (await source.photos?.(reference)) ?? [await downloadPhoto(reference)]
  let failure =
    originals.length === 0
      ? new ProviderError('terminal', 'The MLS has no photo of this listing.')
      : null
  for (const [index, original] of originals.slice(0, MAX_PHOTOS).entries()) {
    try {
      const data = {
        listingId,
        source: `${prefix} ${index}`,
        position: start + index,
        ...(await cleanPhoto(original)),
      }
      await db.listingPhoto.createMany({ data, skipDuplicates: true })
    } catch (error) {
      failure = asFailure(error)
    }
  }
  if (failure) throw failure
}

/** Puts unposted changes back to waiting until there is a photo, because every post needs one. */
async function postponeNews(tx: Tx, listingId: string): Promise<void> {
  await tx.$executeRaw`
    update "ListingChange" change set announcement = 'waiting'
    where "listingId" = ${listingId} and announcement = 'announced' and "createdAt" > ${fromNow(-DAY)}
      and not exists (
        select from "Post" where "changeId" = change.id and ("postedAt" is not null or "skippedByHand"))`
}

async function recordOutcome(fetched: Listing, failure: ProviderError | null): Promise<void> {
  await revise(fetched.id, async (tx, listing) => {
    if (String(referencesOf(listing)) !== String(referencesOf(fetched)))
      return { photosDueAt: new Date() }
    // Two fetches that fail in the same outage count as one attempt.
    if (failure?.kind === 'retry' && listing.photoAttempts !== fetched.photoAttempts)
      return { coverPhotoId: await coverOf(tx, listing.id) }
    const wait = failure?.kind === 'retry' ? RETRY_AFTER.at(listing.photoAttempts) : undefined
    // The old photos stay until the host has answered for all the new ones.
    if (!failure || failure.kind === 'terminal') {
      await tx.$executeRaw`
        delete from "ListingPhoto" where "listingId" = ${listing.id} and source is not null
          and split_part(source, ' ', 1) <> all(${referencesOf(listing).map(fingerprintOf)}::text[])`
    }
    const coverPhotoId = await coverOf(tx, listing.id)
    if (!coverPhotoId) await postponeNews(tx, listing.id)
    return {
      coverPhotoId,
      photoError: failure?.message ?? null,
      photosDueAt: wait ? fromNow(wait) : null,
      photoAttempts: listing.photoAttempts + 1,
    }
  })
}

async function fetchListing(listing: Listing, source: FeedSource): Promise<void> {
  let failure: ProviderError | null = null
  for (const [referenceIndex, reference] of referencesOf(listing).entries()) {
    try {
      await fetchReference(listing.id, reference, referenceIndex, source)
    } catch (error) {
      failure = asFailure(error)
      // A host that is down would cost its timeout for every photo.
      if (failure.kind !== 'terminal') break
    }
  }
  await recordOutcome(listing, failure)
}

export async function fetchPhotosOf(feed: Feed, listings: Listing[]): Promise<void> {
  const source = sourceOf(feed)
  try {
    for (const listing of listings) await fetchListing(listing, source)
  } finally {
    await source.close?.()
  }
}

async function fetchLatestDue(): Promise<void> {
  const claimed = await db.$queryRaw<{ id: string }[]>`
    update "Listing" set "photosDueAt" = ${fromNow(IF_INTERRUPTED)} where id in (
      select id from "Listing" where "photosDueAt" <= ${new Date()}
      order by "photosDueAt" desc limit ${LISTINGS_PER_JOB} for update skip locked)
    returning id`
  const where = { id: { in: claimed.map(({ id }) => id) } }
  const feeds = await db.feed.findMany({
    where: { listings: { some: where } },
    include: { listings: { where } },
  })
  for (const feed of feeds) await fetchPhotosOf(feed, feed.listings)
}

export async function requestDuePhotos(): Promise<void> {
  const where = { photosDueAt: { lte: new Date() } }
  if (await db.listing.findFirst({ where, select: { id: true } })) await requestPhotos(db)
}

/**
 * Fetches a few listings' photos, one worker at a time, so a backlog cannot delay texts and posts.
 */
export async function fetchDuePhotos(): Promise<void> {
  const session = await pool.connect()
  try {
    const { rows } = await session.query("select pg_try_advisory_lock(hashtext('photos')) as won")
    if (!rows[0].won) return
    await fetchLatestDue().finally(() => session.query('select pg_advisory_unlock_all()'))
  } finally {
    session.release()
  }
  await requestDuePhotos()
}
