import type { ListingPhoto } from '@prisma/client'

import { invalid } from 'src/lib/errors'
import { loadSharp, convertPhoto, THUMBNAIL_SIDE } from 'src/lib/images'

type PreparedPhoto = Pick<ListingPhoto, 'width' | 'height' | 'bytes' | 'thumbnail'>

/** Anything smaller is an icon or a "no photo" placeholder. */
const MIN_SIDE = 200
const MAX_SIDE = 2048

export async function prepareListingPhoto(original: Buffer): Promise<PreparedPhoto> {
  const photo = await convertPhoto(original, MAX_SIDE)
  const sharp = await loadSharp()
  const { width, height } = await sharp(photo).metadata()
  if (Math.min(width, height) < MIN_SIDE) {
    throw invalid('photo', `Use a picture of at least ${MIN_SIDE} pixels on each side.`)
  }
  const thumbnail = await convertPhoto(photo, THUMBNAIL_SIDE)
  return { width, height, bytes: new Uint8Array(photo), thumbnail: new Uint8Array(thumbnail) }
}
