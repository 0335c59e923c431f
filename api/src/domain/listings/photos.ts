import { db } from 'src/lib/db'

/** The listing's photos as JPEGs without metadata, the main one first. */
export async function listingPhotos(listingId: string, limit: number): Promise<Buffer[]> {
  const photos = await db.listingPhoto.findMany({
    where: { listingId },
    orderBy: { position: 'asc' },
    select: { bytes: true },
    take: limit,
  })
  return photos.map(({ bytes }) => Buffer.from(bytes))
}
