import { rewordTexts } from 'src/domain/messaging/queue'
import { db, lock, type Tx } from 'src/lib/db'
import { defineJob, enqueue } from 'src/lib/queue'

import { putShowingEvent } from './calendarEvent'
import { OPEN } from './diary'
import { subjectOf } from './links'
import { wordForClient } from './notify'
import { isChangeable, lockShowing } from './showing'
import { toClient } from './wording'

export const propertyCorrected = defineJob<{ propertyId: string }>(
  'propertyCorrected',
  'Passing a corrected address on to its showings'
)

/**
 * Call it when a property's address or zone has changed. A job does the work, so that the caller
 * takes no diary's lock and may hold any others.
 */
export const correctShowingsAt = (tx: Tx, propertyId: string): Promise<void> =>
  enqueue(tx, propertyCorrected, { propertyId })

async function rewrite(tx: Tx, id: string): Promise<void> {
  const showing = await lockShowing(tx, id)
  if (!isChangeable(showing)) return
  const subject = subjectOf(id)
  // A request has an event only if it was moved.
  if (showing.status === 'confirmed' || (await tx.ownEvent.count({ where: { subject } }))) {
    await putShowingEvent(tx, showing)
  }
  const body = await wordForClient(tx, showing, toClient.reminder)
  await rewordTexts(tx, { subject, purpose: 'reminder' }, body)
}

export async function rewriteShowings({ propertyId }: { propertyId: string }): Promise<void> {
  const showings = await db.$transaction(async (tx) => {
    // Waits for a booking that may have read the old address.
    await lock(tx, `property:${propertyId}`)
    return tx.showing.findMany({
      where: { propertyId, status: { in: OPEN }, endsAt: { gt: new Date() } },
    })
  })
  for (const { id } of showings) await db.$transaction((tx) => rewrite(tx, id))
}
