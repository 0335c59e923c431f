import type { ListingPhoto } from '@prisma/client'

import { invalid } from 'src/lib/errors'
import { loadSharp, reworkPhoto, THUMBNAIL_SIDE } from 'src/lib/images'

type CleanPhoto = Pick<ListingPhoto, 'width' | 'height' | 'bytes' | 'thumbnail'>

/** Anything smaller is an icon or a "no photo" placeholder. */
const MIN_SIDE = 200
const KEPT_SIDE = 2048

export async function cleanPhoto(original: Buffer): Promise<CleanPhoto> {
  const photo = await reworkPhoto(original, KEPT_SIDE)
  const sharp = await loadSharp()
  const { width, height } = await sharp(photo).metadata()
  if (Math.min(width, height) < MIN_SIDE) {
    throw invalid('photo', `Use a picture of at least ${MIN_SIDE} pixels on each side.`)
  }
  const thumbnail = await reworkPhoto(photo, THUMBNAIL_SIDE)
  return { width, height, bytes: new Uint8Array(photo), thumbnail: new Uint8Array(thumbnail) }
}
