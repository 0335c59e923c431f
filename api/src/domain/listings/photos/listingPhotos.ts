import { db } from 'src/lib/db'
import { conflict } from 'src/lib/errors'
import { ProviderError } from 'src/providers/failure'

import { MAX_LISTING_PHOTOS } from '../facts'
import { editListing } from '../save/saveListings'

import { findCoverPhotoId, fetchFeedPhotos } from './fetchPhotos'
import { prepareListingPhoto } from './preparePhoto'

/**
 * Returns the listing's photos as JPEGs without metadata, main photo first, and fetches any that
 * are due. Throws while the photo host is down. A listing left with no photo needs review.
 */
export async function loadListingPhotos(listingId: string, limit: number): Promise<Buffer[]> {
  const due = await db.listing.findUnique({
    where: { id: listingId, photosDueAt: { not: null } },
    include: { feed: true },
  })
  // Retrying early would use up the attempts that are meant to outlast an outage.
  if (due && (due.photoAttempts === 0 || Number(due.photosDueAt) <= Date.now()))
    await fetchFeedPhotos(due.feed, [due])

  const photos = await db.listingPhoto.findMany({
    where: { listingId },
    orderBy: { position: 'asc' },
    select: { bytes: true },
    take: limit,
  })
  if (due && photos.length === 0) {
    const { photosDueAt, photoError } = await db.listing.findUniqueOrThrow({
      where: { id: listingId },
    })
    if (photosDueAt)
      throw new ProviderError('retry', photoError ?? 'The photos are still being fetched.')
  }
  return photos.map(({ bytes }) => Buffer.from(bytes))
}

/** An agent's own photos come before the feed's, in the order they were added. */
export async function addUploadedPhoto(listingId: string, original: Buffer): Promise<void> {
  const photo = await prepareListingPhoto(original)
  await editListing(listingId, async (tx) => {
    const own = { listingId, source: null }
    if ((await tx.listingPhoto.count({ where: own })) >= MAX_LISTING_PHOTOS) {
      throw conflict(`A listing takes at most ${MAX_LISTING_PHOTOS} photos of your own.`)
    }
    await tx.listingPhoto.updateMany({ where: own, data: { position: { decrement: 1 } } })
    await tx.listingPhoto.createMany({ data: { ...own, ...photo, position: -1 } })
    return { coverPhotoId: await findCoverPhotoId(tx, listingId) }
  })
}

export const removeUploadedPhoto = (listingId: string, id: string): Promise<void> =>
  editListing(listingId, async (tx) => {
    await tx.listingPhoto.deleteMany({ where: { id, listingId, source: null } })
    return { coverPhotoId: await findCoverPhotoId(tx, listingId) }
  })

export const retryPhotoFetch = (listingId: string): Promise<void> =>
  editListing(listingId, async () => ({
    photosDueAt: new Date(),
    photoAttempts: 0,
    photoError: null,
  }))
