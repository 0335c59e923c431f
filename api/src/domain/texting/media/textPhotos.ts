import { MEGABYTE } from 'src/lib/bytes'
import { db, type Tx } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { convertPhoto } from 'src/lib/images'
import { logger } from 'src/lib/logger'
import { enforceRateLimit } from 'src/lib/rateLimit'
import { DAY, fromNow, HOUR } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'
import { downloadTwilioMedia } from 'src/providers/twilio/media'

import { findTwilioAccount } from '../senders/senders'

const MAX_TEXT_PHOTO_BYTES = 500_000

/** Converts a photo to a JPEG under 500 KB, which carriers accept. Throws if it is not a photo. */
async function shrinkTextPhoto(original: Buffer, maxSide = 1600): Promise<Buffer> {
  const photo = await convertPhoto(original, maxSide)
  return photo.length < MAX_TEXT_PHOTO_BYTES
    ? photo
    : shrinkTextPhoto(photo, Math.round(maxSide * 0.7))
}

/** The limit lets the photos' links fit in one text if the photos cannot be delivered. */
export const MAX_PHOTOS_PER_TEXT = 5

export const MAX_PHOTO_UPLOAD_BYTES = 20 * MEGABYTE

/** Pages show only this type. Any other attachment is offered as a download. */
export const TEXT_PHOTO_TYPE = 'image/jpeg'

/** Shrinks and stores a photo, and returns the ID with which to attach it. */
export async function savePhotoUpload(userId: string, original: Buffer): Promise<string> {
  const message = 'You can upload 200 photos an hour.'
  await enforceRateLimit(db, { key: `photos:${userId}`, max: 200, windowMs: HOUR, message })
  const photo = await shrinkTextPhoto(original)
  const data = { uploadedBy: userId, contentType: TEXT_PHOTO_TYPE, bytes: new Uint8Array(photo) }
  return (await db.messageMedia.create({ data, select: { id: true } })).id
}

export async function attachPhotos(
  tx: Tx,
  userId: string,
  ids: string[],
  messageId: string
): Promise<void> {
  if (ids.length === 0) return
  const { count } = await tx.messageMedia.updateMany({
    where: { id: { in: ids }, uploadedBy: userId, messageId: null },
    data: { messageId },
  })
  if (count < ids.length) throw invalid('photoIds', 'A photo is no longer there. Attach it again.')
}

export async function deleteUnsentPhotoUploads(): Promise<void> {
  await db.messageMedia.deleteMany({ where: { messageId: null, createdAt: { lt: fromNow(-DAY) } } })
}

/**
 * Copies an inbound attachment from Twilio, because its URL there needs the account's credentials.
 */
export async function fetchAttachment(id: string): Promise<void> {
  const media = await db.messageMedia.findUnique({ where: { id }, include: { message: true } })
  if (!media?.sourceUrl) return
  const account = await findTwilioAccount(db, media.message?.accountSid)
  if (!account) throw new Error('Twilio is not connected.')
  let original: Buffer
  try {
    original = await downloadTwilioMedia(account, media.sourceUrl)
  } catch (error) {
    if (!(error instanceof ProviderError) || error.kind !== 'terminal') throw error
    logger.warn({ err: error, messageId: media.messageId }, 'Left an attachment at Twilio')
    await db.message.update({
      where: { id: media.messageId ?? '' },
      data: { reason: error.message },
    })
    return
  }
  const photo = await shrinkTextPhoto(original).catch(() => null)
  const claimed =
    media.contentType === TEXT_PHOTO_TYPE ? 'application/octet-stream' : media.contentType
  await db.messageMedia.update({
    where: { id },
    data: {
      sourceUrl: null,
      contentType: photo ? TEXT_PHOTO_TYPE : claimed,
      bytes: new Uint8Array(photo ?? original),
    },
    select: { id: true },
  })
}
