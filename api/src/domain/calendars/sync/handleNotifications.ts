import { db } from 'src/lib/db'
import { forbidden } from 'src/lib/errors'

import { NOTIFICATION_DEBOUNCE, queueCalendarSync } from './syncCalendar'
import { verifyWatchToken } from './watchCalendar'

/**
 * Queues a sync for each valid token, since a notification does not say what changed. One wrong
 * token does not invalidate the rest of a batch.
 */
export async function handleCalendarNotifications(tokens: string[]): Promise<void> {
  const calendarIds = [...new Set(tokens)].flatMap((token) => verifyWatchToken(token) ?? [])
  if (calendarIds.length === 0) throw forbidden('The channel token is missing or wrong.')
  for (const id of calendarIds) await queueCalendarSync(db, id, NOTIFICATION_DEBOUNCE)
}
