import { isLoopback } from 'src/lib/loopback'
import { SECOND } from 'src/lib/time'

import {
  type CalendarContext,
  type CalendarServiceConfig,
  CalendarApiError,
  type StoredCalendar,
  type StoredWatch,
} from './state'

/** Requires HTTPS as the real services do, but also accepts HTTP on loopback. */
export function parseWatchAddress(address: unknown): string {
  const url = typeof address === 'string' && URL.canParse(address) ? new URL(address) : null
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url.hostname)))
    return url.href
  throw new CalendarApiError(
    400,
    'push.webhookUrlNotHttps',
    'The notification address must be HTTPS.'
  )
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

export function notifyWatcher(
  context: CalendarContext,
  service: CalendarServiceConfig,
  watch: StoredWatch
): void {
  watch.sent++
  if (context.state.calendars[watch.calendarId].muted) return
  const request = service.notification(watch)
  const deliver = async ([delay, ...remaining]: number[]): Promise<void> => {
    const response = await callWatcher(watch.address, request)
    if (delay && (!response || response.status >= 500))
      context.runLater(delay, () => deliver(remaining))
  }
  context.runLater(0, () => deliver(RETRY_DELAYS))
}

export function listActiveWatches({ state }: CalendarContext): StoredWatch[] {
  return (state.watches = state.watches.filter(({ expiresAt }) => expiresAt > Date.now()))
}

export function notifyWatchers(
  context: CalendarContext,
  service: CalendarServiceConfig,
  calendar: StoredCalendar
): void {
  for (const watch of listActiveWatches(context)) {
    if (watch.calendarId === calendar.id) notifyWatcher(context, service, watch)
  }
}
