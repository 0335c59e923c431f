import { isLoopback } from 'src/lib/loopback'
import { SECOND } from 'src/lib/time'

import {
  type CalendarContext,
  type Dialect,
  Rejection,
  type StoredCalendar,
  type StoredWatch,
} from './state'

/** The real services insist on HTTPS. The sandbox has none, so plain HTTP passes on loopback. */
export function checkAddress(address: unknown): string {
  const url = typeof address === 'string' && URL.canParse(address) ? new URL(address) : null
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname)))
    return url.href
  throw new Rejection(400, 'push.webhookUrlNotHttps', 'The notification address must be HTTPS.')
}

/** Returns null if nothing responds. Addresses beyond this machine are never tried. */
export async function callWatcher(
  address: string,
  request: RequestInit
): Promise<{ status: number; text: string } | null> {
  if (!isLoopback(new URL(address).hostname)) return null
  try {
    const signal = AbortSignal.timeout(10 * SECOND)
    const response = await fetch(address, {
      ...request,
      method: 'POST',
      redirect: 'manual',
      signal,
    })
    return { status: response.status, text: await response.text() }
  } catch {
    return null
  }
}

const RETRY_DELAYS = [SECOND, 5 * SECOND]

export function notify(context: CalendarContext, dialect: Dialect, watch: StoredWatch): void {
  watch.sent++
  if (context.state.calendars[watch.calendarId].muted) return
  const request = dialect.notification(watch)
  const deliver = async ([delay, ...later]: number[]): Promise<void> => {
    const answer = await callWatcher(watch.address, request)
    if (delay && (!answer || answer.status >= 500)) context.later(delay, () => deliver(later))
  }
  context.later(0, () => deliver(RETRY_DELAYS))
}

export function liveWatches({ state }: CalendarContext): StoredWatch[] {
  return (state.watches = state.watches.filter(({ expiresAt }) => expiresAt > Date.now()))
}

export function announceChange(
  context: CalendarContext,
  dialect: Dialect,
  calendar: StoredCalendar
): void {
  for (const watch of liveWatches(context)) {
    if (watch.calendarId === calendar.id) notify(context, dialect, watch)
  }
}
