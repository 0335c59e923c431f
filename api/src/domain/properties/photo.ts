import type { Property, PropertyPhoto } from '@prisma/client'

import { MEGABYTE } from 'src/lib/bytes'
import { db, type Tx } from 'src/lib/db'
import { convertPhoto, THUMBNAIL_SIDE } from 'src/lib/images'

export const MAX_PROPERTY_PHOTO_BYTES = 15 * MEGABYTE
const MAX_SIDE = 1280

type PhotoSizes = Pick<PropertyPhoto, 'jpeg' | 'thumbnail'>

async function replacePhoto(tx: Tx, propertyId: string, sizes?: PhotoSizes): Promise<Property> {
  await tx.propertyPhoto.deleteMany({ where: { propertyId } })
  const photo = sizes && (await tx.propertyPhoto.create({ data: { propertyId, ...sizes } }))
  // Each photo has its own URL, so browsers can cache it forever.
  const photoUrl = photo ? `/property-photos/${photo.id}.jpg` : null
  return tx.property.update({ where: { id: propertyId }, data: { photoUrl } })
}

export async function savePropertyPhoto(propertyId: string, bytes: Buffer): Promise<Property> {
  const jpeg = await convertPhoto(bytes, MAX_SIDE)
  const thumbnail = await convertPhoto(jpeg, THUMBNAIL_SIDE)
  const sizes = { jpeg: new Uint8Array(jpeg), thumbnail: new Uint8Array(thumbnail) }
  return db.$transaction((tx) => replacePhoto(tx, propertyId, sizes))
}

export const deletePropertyPhoto = (propertyId: string): Promise<Property> =>
  db.$transaction((tx) => replacePhoto(tx, propertyId))
