import type { ListingChange } from '@prisma/client'

import { announceListing, listingOf } from 'src/domain/listings/listings'
import type { Actor } from 'src/lib/actor'
import { db } from 'src/lib/db'

export async function announceOwnListing(actor: Actor, id: string): Promise<ListingChange> {
  await listingOf(db, actor, id)
  return db.$transaction((tx) => announceListing(tx, id))
}
