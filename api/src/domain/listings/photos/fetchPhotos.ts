import type { Feed, Listing } from '@prisma/client'

import { db, pool, type Tx } from 'src/lib/db'
import { UserError } from 'src/lib/errors'
import { DAY, fromNow, MINUTE, SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { downloadPhoto } from 'src/providers/feed/downloadPhoto'
import type { FeedSource } from 'src/providers/feed/source'

import { type ListingFacts, toFingerprint, MAX_LISTING_PHOTOS } from '../facts'
import { createFeedSource } from '../feeds/sources'
import { enqueuePhotoFetch, editListing } from '../save/saveListings'

import { prepareListingPhoto } from './preparePhoto'

const LISTINGS_PER_JOB = 10
/** The claim can be short, because the lock is what stops two workers from fetching at once. */
const CLAIM_DURATION = 30 * SECOND
const RETRY_DELAYS = [2 * MINUTE, 15 * MINUTE, 60 * MINUTE]

const getPhotoReferences = (listing: Listing): string[] => (listing.facts as ListingFacts).photoUrls

export async function findCoverPhotoId(tx: Tx, listingId: string): Promise<string | null> {
  const cover = await tx.listingPhoto.findFirst({
    where: { listingId },
    orderBy: { position: 'asc' },
    select: { id: true },
  })
  return cover?.id ?? null
}

function toProviderFailure(error: unknown): ProviderError {
  if (error instanceof ProviderError) return error
  if (error instanceof UserError) return new ProviderError('terminal', String(error.details.reason))
  throw error
}

/** Fetches the photos of one reference, which can be several. Stored ones are only reordered. */
async function fetchReference(
  listingId: string,
  reference: string,
  referenceIndex: number,
  source: FeedSource
): Promise<void> {
  const prefix = toFingerprint(reference)
  const start = referenceIndex * MAX_LISTING_PHOTOS
  const known = await db.$executeRaw`
    update "ListingPhoto" set position = ${start}::int + position % ${MAX_LISTING_PHOTOS}::int
    where "listingId" = ${listingId} and starts_with(source, ${prefix})`
  if (known > 0) return

  const originals = (await source.photos?.(reference)) ?? [await downloadPhoto(reference)]
  let failure =
    originals.length === 0
      ? new ProviderError('terminal', 'The MLS has no photo of this listing.')
      : null
  for (const [index, original] of originals.slice(0, MAX_LISTING_PHOTOS).entries()) {
    try {
      const data = {
        listingId,
        source: `${prefix} ${index}`,
        position: start + index,
        ...(await prepareListingPhoto(original)),
      }
      await db.listingPhoto.createMany({ data, skipDuplicates: true })
    } catch (error) {
      failure = toProviderFailure(error)
    }
  }
  if (failure) throw failure
}

/** Puts unposted changes back to waiting until there is a photo, because every post needs one. */
async function postponeAnnouncements(tx: Tx, listingId: string): Promise<void> {
  await tx.$executeRaw`
    update "ListingChange" change set announcement = 'waiting'
    where "listingId" = ${listingId} and announcement = 'announced' and "createdAt" > ${fromNow(-DAY)}
      and not exists (
        select from "Post" where "changeId" = change.id and ("postedAt" is not null or "skippedByHand"))`
}

async function recordFetchResult(fetched: Listing, failure: ProviderError | null): Promise<void> {
  await editListing(fetched.id, async (tx, listing) => {
    if (String(getPhotoReferences(listing)) !== String(getPhotoReferences(fetched)))
      return { photosDueAt: new Date() }
    // Two fetches that fail in the same outage count as one attempt.
    if (failure?.kind === 'retry' && listing.photoAttempts !== fetched.photoAttempts)
      return { coverPhotoId: await findCoverPhotoId(tx, listing.id) }
    const wait = failure?.kind === 'retry' ? RETRY_DELAYS.at(listing.photoAttempts) : undefined
    // The old photos stay until the host has answered for all the new ones.
    if (!failure || failure.kind === 'terminal') {
      await tx.$executeRaw`
        delete from "ListingPhoto" where "listingId" = ${listing.id} and source is not null
          and split_part(source, ' ', 1) <> all(${getPhotoReferences(listing).map(toFingerprint)}::text[])`
    }
    const coverPhotoId = await findCoverPhotoId(tx, listing.id)
    if (!coverPhotoId) await postponeAnnouncements(tx, listing.id)
    return {
      coverPhotoId,
      photoError: failure?.message ?? null,
      photosDueAt: wait ? fromNow(wait) : null,
      photoAttempts: listing.photoAttempts + 1,
    }
  })
}

async function fetchListingPhotos(listing: Listing, source: FeedSource): Promise<void> {
  let failure: ProviderError | null = null
  for (const [referenceIndex, reference] of getPhotoReferences(listing).entries()) {
    try {
      await fetchReference(listing.id, reference, referenceIndex, source)
    } catch (error) {
      failure = toProviderFailure(error)
      // A host that is down would cost its timeout for every photo.
      if (failure.kind !== 'terminal') break
    }
  }
  await recordFetchResult(listing, failure)
}

export async function fetchFeedPhotos(feed: Feed, listings: Listing[]): Promise<void> {
  const source = createFeedSource(feed)
  try {
    for (const listing of listings) await fetchListingPhotos(listing, source)
  } finally {
    await source.close?.()
  }
}

async function fetchNextBatch(): Promise<void> {
  const claimed = await db.$queryRaw<{ id: string }[]>`
    update "Listing" set "photosDueAt" = ${fromNow(CLAIM_DURATION)} where id in (
      select id from "Listing" where "photosDueAt" <= ${new Date()}
      order by "photosDueAt" desc limit ${LISTINGS_PER_JOB} for update skip locked)
    returning id`
  const where = { id: { in: claimed.map(({ id }) => id) } }
  const feeds = await db.feed.findMany({
    where: { listings: { some: where } },
    include: { listings: { where } },
  })
  for (const feed of feeds) await fetchFeedPhotos(feed, feed.listings)
}

export async function enqueueDuePhotos(): Promise<void> {
  const where = { photosDueAt: { lte: new Date() } }
  if (await db.listing.findFirst({ where, select: { id: true } })) await enqueuePhotoFetch(db)
}

/**
 * Fetches a few listings' photos, one worker at a time, so a backlog cannot delay texts and posts.
 */
export async function fetchDuePhotos(): Promise<void> {
  const session = await pool.connect()
  try {
    const { rows } = await session.query("select pg_try_advisory_lock(hashtext('photos')) as won")
    if (!rows[0].won) return
    await fetchNextBatch().finally(() => session.query('select pg_advisory_unlock_all()'))
  } finally {
    session.release()
  }
  await enqueueDuePhotos()
}
