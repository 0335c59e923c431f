import { PostEvent } from '@prisma/client'
import sharp from 'sharp'
import { plainPhoto } from 'test/posts'

import { choosePostHeadline } from '../text/placeholderValues'

import { renderPostImage } from './renderPostImage'

const LOOK = { width: 1080, height: 1080, banner: null, logo: null }

async function brightness(image, left, top, width, height) {
  const pixels = await sharp(image)
    .extract({ left, top, width, height })
    .greyscale()
    .raw()
    .toBuffer()
  return { darkest: Math.min(...pixels), lightest: Math.max(...pixels) }
}

it.each([
  [300, 200],
  [200, 600],
  [1500, 100],
])('fits a photo of %i by %i and drops its metadata', async (width, height) => {
  const photo = await sharp(await plainPhoto('gray', width, height))
    .withExif({ IFD0: { Artist: 'Owner' } })
    .toBuffer()
  const { format, exif, ...size } = await sharp(await renderPostImage(photo, LOOK)).metadata()
  expect([format, exif, size.width, size.height]).toEqual(['jpeg', undefined, 1080, 1080])
})

it('draws every headline in light letters on a dark banner', async () => {
  const photo = await plainPhoto('gray')
  const listings = [
    { status: 'active', isRental: false },
    { status: 'active', isRental: true },
    { status: 'coming_soon', isRental: false },
  ] as const
  const headlines = Object.values(PostEvent).flatMap((event) =>
    listings.map((listing) => choosePostHeadline(event, listing))
  )
  for (const banner of new Set(headlines)) {
    const { darkest, lightest } = await brightness(
      await renderPostImage(photo, { ...LOOK, banner }),
      0,
      60,
      300,
      90
    )
    expect([darkest < 60, lightest > 230]).toEqual([true, true])
  }
})

it.each(['Réduit: 5 % · Ωж', '<span foreground="black">A & B', 'Very long '.repeat(30)])(
  'draws the banner %j as plain text',
  async (banner) => {
    const image = await renderPostImage(await plainPhoto('gray'), { ...LOOK, banner })
    const { darkest, lightest } = await brightness(image, 0, 60, 300, 90)
    expect([darkest < 60, lightest > 200]).toEqual([true, true])
  }
)

it('puts the logo in the lower right corner', async () => {
  const logo = await plainPhoto('white')
  const image = await renderPostImage(await plainPhoto('black'), { ...LOOK, logo })
  expect((await brightness(image, 900, 950, 50, 50)).darkest).toBeGreaterThan(240)
  expect((await brightness(image, 100, 950, 50, 50)).lightest).toBeLessThan(15)
})
