import { db } from 'src/lib/db'
import { enqueue } from 'src/lib/queue'
import { fromNow, SECOND } from 'src/lib/time'

import { reconcileTexts } from '../events'

/** Reconciliation runs each minute, so a longer gap means that the server was not running. */
const LONGEST_GAP = 90 * SECOND

export const reconcileSoon = (): Promise<void> =>
  enqueue(db, reconcileTexts, undefined, { key: reconcileTexts.name, priority: -1 })

/**
 * Returns true if Twilio may hold texts, such as a STOP, that came in while the server was down.
 */
export const mayHaveMissedTexts = async (address: string): Promise<boolean> =>
  (await db.inboundCursor.count({ where: { address, triedAt: { lt: fromNow(-LONGEST_GAP) } } })) > 0
