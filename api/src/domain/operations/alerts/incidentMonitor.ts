import type { Outbox } from 'src/domain/outbox'
import { db, isDatabaseUp } from 'src/lib/db'

import { createOutageReporter } from './databaseOutage'
import { detectIncidents } from './detectIncidents'
import { deliverAlerts, trackIncidents } from './incidents'
import { loadAlertAddresses } from './recipients'

/** Creates a function that checks for incidents once and sends any alerts. */
export function createIncidentMonitor(outbox: Outbox): () => Promise<void> {
  const reportOutage = createOutageReporter()
  let addresses: string[] = []
  let wasUp = true
  return async () => {
    const isUp = await isDatabaseUp()
    await reportOutage(isUp, addresses)
    const hasJustReturned = isUp && !wasUp
    wasUp = isUp
    // The first check after an outage is skipped, because workers would still appear stalled.
    if (!isUp || hasJustReturned) return
    addresses = await loadAlertAddresses(db)
    await trackIncidents(await detectIncidents())
    await deliverAlerts(outbox)
  }
}
