import { db } from 'src/lib/db'
import { forbidden } from 'src/lib/errors'

import { GATHER, queueSync } from './sync'
import { calendarIdOfToken } from './watch'

/** A notification says only that something changed. In a batch, a wrong token does not void the others. */
export async function acceptNotifications(tokens: string[]): Promise<void> {
  const calendarIds = [...new Set(tokens)].flatMap((token) => calendarIdOfToken(token) ?? [])
  if (calendarIds.length === 0) throw forbidden('The channel token is missing or wrong.')
  for (const id of calendarIds) await queueSync(db, id, GATHER)
}
