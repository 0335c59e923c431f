import { DAY, type Span } from 'src/lib/time'
import { isoOf } from 'src/providers/calendar/reading'
import { type CalendarState, Rejection, type StoredCalendar } from 'src/sandbox/calendars/state'
import { eventsWithin, ownResponse } from 'src/sandbox/calendars/store'

import { readBound, visibleCalendar } from './resources'

export type FreeBusyRequest = { timeMin?: string; timeMax?: string; items?: { id: string }[] }

const MAX_RANGE = 93 * DAY

function busyIn(calendar: StoredCalendar, span: Span): { start: string; end: string }[] {
  const merged: Span[] = []
  for (const event of eventsWithin(calendar, span)) {
    if (event.fields.transparency === 'transparent' || ownResponse(event, calendar) === 'declined')
      continue
    const [start, end] = [Math.max(event.start, span.start), Math.min(event.end, span.end)]
    const last = merged.at(-1)
    if (last && last.end >= start) last.end = Math.max(last.end, end)
    else if (end > start) merged.push({ start, end })
  }
  const text = (moment: number): string => isoOf(moment).replace('.000', '')
  return merged.map(({ start, end }) => ({ start: text(start), end: text(end) }))
}

export function freeBusy(
  state: CalendarState,
  account: string,
  { timeMin, timeMax, items = [] }: FreeBusyRequest
): object {
  const span = { start: readBound(timeMin), end: readBound(timeMax) }
  if (span.end - span.start > MAX_RANGE)
    throw new Rejection(400, 'timeRangeTooLong', 'The requested time range is too long.')
  const answers = items.map(({ id }) => {
    const calendar = visibleCalendar(state, account, id)
    const unknown = { busy: [], errors: [{ domain: 'global', reason: 'notFound' }] }
    return [id, calendar ? { busy: busyIn(calendar, span) } : unknown]
  })
  return { kind: 'calendar#freeBusy', timeMin, timeMax, calendars: Object.fromEntries(answers) }
}
