import type { OverlayOptions } from 'sharp'

import { loadSharp } from 'src/lib/images'

interface PostImageOptions {
  width: number
  height: number
  banner: string | null
  logo: Buffer | null
}

/** If the aspect ratios differ by more than this, the whole photo is shown over a blurred copy. */
const MAX_CROP = 1.6

const escapeMarkup = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)

/** Draws the text in white capitals on a dark ribbon, shrinking it if it is too long to fit. */
async function renderBanner(text: string, imageWidth: number, height: number): Promise<Buffer> {
  // Fontconfig prints an error on a server that has no configuration file. This file lists no font
  // folders, so the bundled font is the only one that is loaded.
  process.env.FONTCONFIG_FILE ??= require.resolve('dejavu-fonts-ttf/fontconfig/57-dejavu-sans.conf')
  const sharp = await loadSharp()
  const padding = Math.round(height / 2)
  const { data, info } = await sharp({
    text: {
      text: `<span foreground="white">${escapeMarkup(text.toUpperCase())}</span>`,
      font: `DejaVu Sans Bold ${Math.round(height * 0.55)}`,
      fontfile: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'),
      rgba: true,
    },
  })
    .resize(imageWidth - 3 * padding, height, { fit: 'inside', withoutEnlargement: true })
    .png()
    .toBuffer({ resolveWithObject: true })
  const width = info.width + Math.round(2.4 * padding)
  const ribbon = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <path d="M0 0H${width}l${-height / 4} ${height}H0Z" fill="#1c1917" fill-opacity=".9"/>
  </svg>`
  return sharp(Buffer.from(ribbon))
    .composite([{ input: data, left: padding, top: Math.round((height - info.height) / 2) }])
    .png()
    .toBuffer()
}

/** Returns a JPEG of exactly the given size, without metadata. */
export async function renderPostImage(
  photo: Buffer,
  { width, height, banner, logo }: PostImageOptions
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
  if (banner) {
    const input = await renderBanner(banner, width, Math.round(height / 10))
    layers.push({ input, left: 0, top: margin })
  }
  if (logo) {
    const { data: input, info } = await sharp(logo)
      .resize(Math.round(width / 5), Math.round(height / 7), { fit: 'inside' })
      .toBuffer({ resolveWithObject: true })
    layers.push({ input, left: width - info.width - margin, top: height - info.height - margin })
  }
  return canvas.composite(layers).jpeg({ quality: 85 }).toBuffer()
}
