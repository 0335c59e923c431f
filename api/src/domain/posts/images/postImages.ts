import { createHash } from 'node:crypto'

import type { PostingSettings } from '@prisma/client'

import { MEGABYTE } from 'src/lib/bytes'
import { buildPublicUrl } from 'src/lib/config'
import { db } from 'src/lib/db'
import { convertPhoto } from 'src/lib/images'
import { defineSettings, origin } from 'src/lib/settings'
import { DAY, fromNow } from 'src/lib/time'
import type { NetworkLimits } from 'src/providers/social/provider'

import { renderPostImage } from './renderPostImage'

const settings = defineSettings({ POST_IMAGES_URL: origin().optional() })

export const postImagePath = (id: string): string => `/post-images/${id}.jpg`
export const buildLogoPath = (id: string): string => `/post-images/${id}.png`

/** Returns the public URL that Meta fetches the image from. */
export const postImageUrl = (id: string): string =>
  (settings().POST_IMAGES_URL ?? buildPublicUrl()) + postImagePath(id)

export async function loadPostImage(id: string): Promise<Buffer | null> {
  const image = await db.postImage.findUnique({ where: { id } })
  return image && Buffer.from(image.bytes)
}

/** Renders and stores an image, unless one has the same source and options. Returns its ID. */
async function storePostImage(
  source: Buffer,
  recipe: unknown[],
  make: () => Promise<Buffer>
): Promise<string> {
  const id = createHash('sha256').update(source).update(JSON.stringify(recipe)).digest('hex')
  const usedAt = new Date()
  const { count } = await db.postImage.updateMany({ where: { id }, data: { usedAt } })
  if (count === 0) {
    const bytes = new Uint8Array(await make())
    await db.postImage.createMany({ data: { id, bytes, usedAt }, skipDuplicates: true })
  }
  return id
}

/** Resizes the photos for a network. The first gets the banner, and all get the logo. */
export async function preparePostImages(
  photos: Buffer[],
  { imageWidth: width, imageHeight: height, maxImages }: NetworkLimits,
  { showBanner, logoId }: PostingSettings,
  headline: string
): Promise<string[]> {
  const ids: string[] = []
  for (const photo of photos.slice(0, maxImages)) {
    const banner = showBanner && ids.length === 0 ? headline : null
    const make = async (): Promise<Buffer> =>
      renderPostImage(photo, {
        width,
        height,
        banner,
        logo: logoId ? await loadPostImage(logoId) : null,
      })
    ids.push(await storePostImage(photo, [width, height, banner, logoId], make))
  }
  return ids
}

export async function deleteUnusedPostImages(): Promise<void> {
  await db.$executeRaw`
    with used as (
      select unnest("imageIds") as id from "Post" union select "logoId" from "PostingSettings")
    delete from "PostImage" image
    where "usedAt" < ${fromNow(-DAY)} and not exists (select from used where used.id = image.id)`
}

export const MAX_LOGO_BYTES = 5 * MEGABYTE

/** Stores an uploaded logo as a small PNG to keep its transparency, and returns its ID. */
export const storeLogo = (file: Buffer): Promise<string> =>
  storePostImage(file, ['logo'], () => convertPhoto(file, 600, (logo) => logo.png()))
