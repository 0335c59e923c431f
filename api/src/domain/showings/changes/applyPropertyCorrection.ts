import { replaceQueuedTextBodies } from 'src/domain/texting'
import { db, takeLock, type Tx } from 'src/lib/db'

import { toShowingSubject } from '../links'
import { renderClientText } from '../notices/notify'
import { clientTemplates } from '../notices/templates'
import { isShowingChangeable, lockShowing, whereUpcomingShowing } from '../showing'

import { putShowingEvent } from './putShowingEvent'

async function updateEventAndReminders(tx: Tx, id: string): Promise<void> {
  const showing = await lockShowing(tx, id)
  if (!isShowingChangeable(showing)) return
  const subject = toShowingSubject(id)
  // A request has an event only if it was moved.
  if (showing.status === 'confirmed' || (await tx.ownEvent.count({ where: { subject } }))) {
    await putShowingEvent(tx, showing)
  }
  const body = await renderClientText(tx, showing, clientTemplates.reminder)
  await replaceQueuedTextBodies(tx, { subject, purpose: 'reminder' }, body)
}

export async function applyPropertyCorrection({
  propertyId,
}: {
  propertyId: string
}): Promise<void> {
  const showings = await db.$transaction(async (tx) => {
    // The lock waits for any booking that may have read the old address.
    await takeLock(tx, `property:${propertyId}`)
    return tx.showing.findMany({ where: { propertyId, ...whereUpcomingShowing() } })
  })
  for (const { id } of showings) await db.$transaction((tx) => updateEventAndReminders(tx, id))
}
