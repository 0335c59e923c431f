import type { Property } from '@prisma/client'

import { db, type Tx } from 'src/lib/db'
import { reworkPhoto } from 'src/lib/images'

export const MAX_PHOTO_BYTES = 15 * 1024 * 1024
const MAX_SIDE = 1280

async function replacePhoto(tx: Tx, propertyId: string, jpeg?: Buffer): Promise<Property> {
  await tx.propertyPhoto.deleteMany({ where: { propertyId } })
  const photo =
    jpeg && (await tx.propertyPhoto.create({ data: { propertyId, jpeg: new Uint8Array(jpeg) } }))
  // Each photo has an address of its own, so browsers may keep it for good.
  const photoUrl = photo ? `/property-photos/${photo.id}.jpg` : null
  return tx.property.update({ where: { id: propertyId }, data: { photoUrl } })
}

export async function setPhoto(propertyId: string, bytes: Buffer): Promise<Property> {
  const jpeg = await reworkPhoto(bytes, MAX_SIDE)
  return db.$transaction((tx) => replacePhoto(tx, propertyId, jpeg))
}

export const removePhoto = (propertyId: string): Promise<Property> =>
  db.$transaction((tx) => replacePhoto(tx, propertyId))
