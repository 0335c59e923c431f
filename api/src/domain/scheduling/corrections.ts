import { rewordTexts } from 'src/domain/messaging/queue'
import { db, lock, type Tx } from 'src/lib/db'

import { putShowingEvent } from './calendarEvent'
import { subjectOf } from './links'
import { wordForClient } from './notify'
import { coming, isChangeable, lockShowing } from './showing'
import { toClient } from './wording'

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
    // The lock waits for any booking that may have read the old address.
    await lock(tx, `property:${propertyId}`)
    return tx.showing.findMany({ where: { propertyId, ...coming() } })
  })
  for (const { id } of showings) await db.$transaction((tx) => rewrite(tx, id))
}

export { propertyCorrected } from 'src/domain/scheduling/properties' // MOVED
