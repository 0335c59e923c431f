import type { OverlayOptions } from 'sharp'

import { loadSharp } from 'src/lib/images'

import { CAP_HEIGHT, letter } from './lettering'

export interface Look {
  width: number
  height: number
  banner: string | null
  logo: Buffer | null
}

/** A photo is cropped by no more than this; past it, all of it is shown over a blurred copy. */
const MAX_CROP = 1.6

function bannerSvg(words: string, scale: number): Buffer {
  const { paths, width: textWidth } = letter(words)
  const [left, top] = [16, 10]
  const [width, height] = [textWidth + 2 * left + 6, CAP_HEIGHT + 2 * top]
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}"
       width="${Math.round(width * scale)}" height="${Math.round(height * scale)}">
      <path d="M0 0H${width}L${width - 9} ${height}H0Z" fill="#1c1917" fill-opacity=".9"/>
      <g transform="translate(${left} ${top})" fill="none" stroke="#fff" stroke-width="2.4"
         stroke-linecap="round" stroke-linejoin="round">${paths}</g>
    </svg>`
  )
}

/** A JPEG of exactly the given size, without metadata. */
export async function renderImage(
  photo: Buffer,
  { width, height, banner, logo }: Look
): Promise<Buffer> {
  const sharp = await loadSharp()
  const margin = Math.round(height / 20)
  const layers: OverlayOptions[] = []
  let canvas = sharp(photo).resize(width, height)

  const source = await sharp(photo).metadata()
  const mismatch = source.width / source.height / (width / height)
  if (Math.max(mismatch, 1 / mismatch) > MAX_CROP) {
    canvas = canvas.blur(30)
    layers.push({ input: await sharp(photo).resize(width, height, { fit: 'inside' }).toBuffer() })
  }
  if (banner) layers.push({ input: bannerSvg(banner, height / 340), left: 0, top: margin })
  if (logo) {
    const { data: input, info } = await sharp(logo)
      .resize(Math.round(width / 5), Math.round(height / 7), { fit: 'inside' })
      .toBuffer({ resolveWithObject: true })
    layers.push({ input, left: width - info.width - margin, top: height - info.height - margin })
  }
  return canvas.composite(layers).jpeg({ quality: 85 }).toBuffer()
}
