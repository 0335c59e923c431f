import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { fromNow, SECOND } from 'src/lib/time'

import { reconcileTextsJob } from '../jobs'

/** Reconciliation runs each minute, so a longer gap means that the server was not running. */
const MAX_GAP_MS = 90 * SECOND

export const enqueueTextReconciliation = (): Promise<void> =>
  enqueue(db, reconcileTextsJob, undefined, { key: reconcileTextsJob.name, priority: -1 })

/**
 * Returns true if Twilio may hold texts, such as a STOP, that came in while the server was down.
 */
export const mayHaveMissedTexts = async (address: string): Promise<boolean> =>
  (await db.inboundCursor.count({ where: { address, triedAt: { lt: fromNow(-MAX_GAP_MS) } } })) > 0
