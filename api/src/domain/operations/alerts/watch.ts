import type { Outbox } from 'src/domain/outbox/channel'
import { databaseAnswers, db } from 'src/lib/db'

import { deliverAlerts, trackIncidents } from './incidents'
import { outageReporter } from './outage'
import { alertAddresses } from './recipients'
import { currentTroubles } from './troubles'

/** Makes the function that looks for trouble once and sends the alerts that follow. */
export function troubleWatch(outbox: Outbox): () => Promise<void> {
  const reportOutage = outageReporter()
  let addresses: string[] = []
  let wasUp = true
  return async () => {
    const isUp = await databaseAnswers()
    await reportOutage(isUp, addresses)
    const hasJustReturned = isUp && !wasUp
    wasUp = isUp
    // Workers need a moment after an outage, and would be reported as stalled.
    if (!isUp || hasJustReturned) return
    addresses = await alertAddresses(db)
    await trackIncidents(await currentTroubles())
    await deliverAlerts(outbox)
  }
}
