import { reworkPhoto } from 'src/lib/images'

export const MAX_PHOTO_BYTES = 500_000

/** Converts a photo to a JPEG under 500 KB, which carriers accept. Throws if it is not a photo. */
export async function shrinkPhoto(original: Buffer, maxSide = 1600): Promise<Buffer> {
  const photo = await reworkPhoto(original, maxSide)
  return photo.length < MAX_PHOTO_BYTES ? photo : shrinkPhoto(photo, Math.round(maxSide * 0.7))
}
