import type { Outbox } from 'src/domain/outbox/channel'
import { databaseAnswers, db } from 'src/lib/db'

import { deliverAlerts, trackIncidents } from './incidents'
import { outageReporter } from './outage'
import { alertAddresses } from './recipients'
import { currentTroubles } from './troubles'

/** Creates a function that checks for incidents once and sends any alerts. */
export function troubleWatch(outbox: Outbox): () => Promise<void> {
  const reportOutage = outageReporter()
  let addresses: string[] = []
  let wasUp = true
  return async () => {
    const isUp = await databaseAnswers()
    await reportOutage(isUp, addresses)
    const hasJustReturned = isUp && !wasUp
    wasUp = isUp
    // The first check after an outage is skipped, because workers would still appear stalled.
    if (!isUp || hasJustReturned) return
    addresses = await alertAddresses(db)
    await trackIncidents(await currentTroubles())
    await deliverAlerts(outbox)
  }
}
