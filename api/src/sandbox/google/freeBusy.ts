import { DAY, type Span } from 'src/lib/time'
import { toIsoString } from 'src/providers/calendar/eventFields'
import { listEventsWithin, getOwnerResponse } from 'src/sandbox/calendars/eventStore'
import {
  type CalendarState,
  CalendarApiError,
  type StoredCalendar,
} from 'src/sandbox/calendars/state'

import { parseTimeBound, findVisibleCalendar } from './resources'

export type FreeBusyRequest = { timeMin?: string; timeMax?: string; items?: { id: string }[] }

const MAX_RANGE = 93 * DAY

function listBusyTimes(calendar: StoredCalendar, span: Span): { start: string; end: string }[] {
  const merged: Span[] = []
  for (const event of listEventsWithin(calendar, span)) {
    if (
      event.fields.transparency === 'transparent' ||
      getOwnerResponse(event, calendar) === 'declined'
    )
      continue
    const [start, end] = [Math.max(event.start, span.start), Math.min(event.end, span.end)]
    const last = merged.at(-1)
    if (last && last.end >= start) last.end = Math.max(last.end, end)
    else if (end > start) merged.push({ start, end })
  }
  const text = (moment: number): string => toIsoString(moment).replace('.000', '')
  return merged.map(({ start, end }) => ({ start: text(start), end: text(end) }))
}

export function queryFreeBusy(
  state: CalendarState,
  account: string,
  { timeMin, timeMax, items = [] }: FreeBusyRequest
): object {
  const span = { start: parseTimeBound(timeMin), end: parseTimeBound(timeMax) }
  if (span.end - span.start > MAX_RANGE)
    throw new CalendarApiError(400, 'timeRangeTooLong', 'The requested time range is too long.')
  const answers = items.map(({ id }) => {
    const calendar = findVisibleCalendar(state, account, id)
    const unknown = { busy: [], errors: [{ domain: 'global', reason: 'notFound' }] }
    return [id, calendar ? { busy: listBusyTimes(calendar, span) } : unknown]
  })
  return { kind: 'calendar#freeBusy', timeMin, timeMax, calendars: Object.fromEntries(answers) }
}
