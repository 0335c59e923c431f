import type { Calendar, CalendarConnection } from '@prisma/client'

import { config, buildFunctionUrl, FUNCTIONS_PATH, isSandbox } from 'src/lib/config'
import { isSameSecret, sign } from 'src/lib/crypto'
import { db } from 'src/lib/db'
import { logger } from 'src/lib/logger'
import { isLoopback } from 'src/lib/loopback'
import { DAY, fromNow, SECOND } from 'src/lib/time'
import type { CalendarProvider, CalendarWatch } from 'src/providers/calendar/provider'

import { withCalendarProvider } from '../connections/credentials'

const RENEWAL_LEAD_TIME = DAY

/** Returns null if providers cannot reach this server. They call only public HTTPS URLs. */
export function buildCalendarNotificationUrl(): string | null {
  const address = buildFunctionUrl('calendarWatch')
  const { protocol, hostname } = new URL(address)
  if (!isSandbox()) return protocol === 'https:' && !isLoopback(hostname) ? address : null
  const direct = protocol === 'http:' && isLoopback(hostname)
  return direct ? address : `http://localhost:${config().PORT}${FUNCTIONS_PATH}/calendarWatch`
}

// The token is signed, not stored, because the first notification can arrive before the response
// that opens the channel.
const signWatchToken = (calendarId: string): string =>
  `${calendarId}.${sign('calendar-watch', calendarId)}`

/** Returns the calendar's ID, or null if we did not issue the token. */
export function verifyWatchToken(token: string): string | null {
  const [calendarId] = token.split('.')
  return isSameSecret(token, signWatchToken(calendarId)) ? calendarId : null
}

const toWatch = ({ watchId, watchResourceId, watchExpiresAt }: Calendar): CalendarWatch | null =>
  watchId && watchExpiresAt
    ? { id: watchId, resourceId: watchResourceId, expiresAt: watchExpiresAt }
    : null

/** Returns whether notifications go to our current URL and will continue for `margin` more. */
export const isCalendarWatched = (
  { watchAddress, watchExpiresAt }: Calendar,
  margin = 0
): boolean =>
  watchExpiresAt !== null &&
  watchExpiresAt > fromNow(margin) &&
  watchAddress === buildCalendarNotificationUrl()

/** Starts or renews notifications. A failure is only logged, since the next poll tries again. */
export async function watchCalendar(provider: CalendarProvider, calendar: Calendar): Promise<void> {
  const address = buildCalendarNotificationUrl()
  if (!address || isCalendarWatched(calendar, RENEWAL_LEAD_TIME)) return
  try {
    const current = calendar.watchAddress === address ? toWatch(calendar) : null
    const watch = await provider.watch(
      calendar,
      { address, token: signWatchToken(calendar.id) },
      current
    )
    await db.calendar.updateMany({
      where: { id: calendar.id, checkedSince: { not: null } },
      data: {
        watchId: watch.id,
        watchResourceId: watch.resourceId,
        watchAddress: address,
        watchExpiresAt: watch.expiresAt,
      },
    })
  } catch (err) {
    logger.warn({ err, calendarId: calendar.id }, 'Could not ask for calendar notifications')
  }
}

/** A failure is only logged, because notifications for an unchecked calendar are ignored anyway. */
export async function stopWatchingCalendar(
  connection: CalendarConnection,
  calendar: Calendar
): Promise<void> {
  const watch = toWatch(calendar)
  if (!watch) return
  await withCalendarProvider(
    connection,
    (provider) => provider.stopWatching(watch),
    2 * SECOND
  ).catch((err) =>
    logger.info({ err, calendarId: calendar.id }, 'Could not stop calendar notifications')
  )
}
