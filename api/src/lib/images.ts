import type { Sharp } from 'sharp'

import { invalid } from './errors'

const MAX_IMAGE_PIXELS = 50_000_000
export const THUMBNAIL_SIDE = 720

// SVG is left out: it is a document that can refer to other files.
const PHOTO_FORMATS = ['jpeg', 'png', 'webp', 'gif', 'heif', 'tiff']

/** Loads sharp on first use, since it is large. Its cache is off because no photo is read twice. */
export async function loadSharp(): Promise<typeof import('sharp')> {
  const { default: sharp } = await import('sharp')
  sharp.cache(false)
  return sharp
}

/**
 * Rotates a photo upright, shrinks it to `maxSide` and encodes it with `finish`. The metadata is
 * dropped because it may say where the photo was taken. A damaged or unknown file is refused.
 */
export async function convertPhoto(
  bytes: Buffer,
  maxSide: number,
  finish: (photo: Sharp) => Sharp = (photo) =>
    photo.flatten({ background: '#fff' }).jpeg({ quality: 82 })
): Promise<Buffer> {
  const sharp = await loadSharp()
  const notAPhoto = (): never => {
    throw invalid('photo', 'This is not a whole JPEG, PNG, WebP or GIF picture.')
  }
  if (bytes.length === 0) notAPhoto()
  const photo = sharp(bytes, { limitInputPixels: false, failOn: 'truncated' })
  const { format, width, height } = await photo.metadata().catch(notAPhoto)
  if (!PHOTO_FORMATS.includes(format)) notAPhoto()
  if (width * height > MAX_IMAGE_PIXELS) {
    throw invalid('photo', `Use a picture of at most ${MAX_IMAGE_PIXELS / 1e6} megapixels.`)
  }
  const fitted = photo
    .rotate()
    .resize(maxSide, maxSide, { fit: 'inside', withoutEnlargement: true })
  return finish(fitted).toBuffer().catch(notAPhoto)
}
