import type { Property } from '@prisma/client'

import { fetchLiveBusyTimes } from 'src/domain/calendars'
import type { Tx } from 'src/lib/db'
import { invalid, UserError } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { DAY, HOUR, MINUTE, overlaps, type Span } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import {
  listBlockedSpans,
  listSpansBlockedByCalendar,
  listSpansBlockedByShowings,
  loadSchedule,
  type ScheduleScope,
  widenSpan,
} from './schedule'
import { type BookingHours, computeBookableSpan, listFreeStarts, listOfferedStarts } from './slots'

export interface Slot {
  startsAt: Date
  endsAt: Date
}

const MAX_RANGE_DAYS = 62
const MAX_ALTERNATIVES = 4
const ALTERNATIVES_RANGE = 14 * DAY

export const slotToSpan = ({ startsAt, endsAt }: Slot): Span => ({ start: +startsAt, end: +endsAt })

export const toSlot = (start: number, minutes: number): Slot => ({
  startsAt: new Date(start),
  endsAt: new Date(start + minutes * MINUTE),
})

export function validateDateRange(from: Date, to: Date): Span {
  if (to < from) throw invalid('to', 'Must not be before from.')
  // The extra hour lets 62 local days contain a clock change.
  if (+to - +from > MAX_RANGE_DAYS * DAY + HOUR) {
    throw invalid('to', `Ask for at most ${MAX_RANGE_DAYS} days at a time.`)
  }
  return { start: +from, end: +to }
}

export async function findFreeSlots(
  scope: ScheduleScope,
  alsoBlocked: Span[] = []
): Promise<Slot[]> {
  const schedule = await loadSchedule(scope)
  if (!schedule.bookingOpen) return []
  const blocked = [...listBlockedSpans(schedule), ...alsoBlocked]
  return listFreeStarts(schedule, blocked, scope.span, Date.now()).map((start) =>
    toSlot(start, schedule.showingMinutes)
  )
}

/** The JSON columns were validated when they were stored. */
const toBookingHours = (property: Property): BookingHours => property as Property & BookingHours

export function requireFutureStart(startsAt: Date, field: string): void {
  if (+startsAt <= Date.now()) throw invalid(field, 'This time has already passed.')
}

/** Throws a `UserError` with the reason if the property's rules do not offer this start. */
export function requireOfferedStart(property: Property, startsAt: Date, field: string): void {
  const [hours, start, now] = [toBookingHours(property), +startsAt, Date.now()]
  requireFutureStart(startsAt, field)
  if (!property.bookingOpen) throw invalid(field, 'This property is not taking bookings.')
  if (start < computeBookableSpan(hours, now).start) {
    throw invalid(field, `This property needs ${hours.noticeMinutes} minutes' notice.`)
  }
  if (start >= computeBookableSpan(hours, now).end) {
    throw invalid(field, `This property can be booked at most ${hours.horizonDays} days ahead.`)
  }
  if (listOfferedStarts(hours, { start, end: start + 1 }, now).length === 0) {
    throw invalid(field, 'This is not one of the times at which the property is shown.')
  }
}

export interface CalendarCheck {
  readable: boolean
  /** These spans include the buffer. */
  blocked: Span[]
}

export const SKIPPED_CALENDAR_CHECK: CalendarCheck = { readable: true, blocked: [] }

/** Reads the agent's calendars live. Call it outside a transaction, since it uses the network. */
export async function checkLiveCalendar(
  agentId: string,
  span: Span,
  bufferMinutes: number
): Promise<CalendarCheck> {
  const buffer = bufferMinutes * MINUTE
  try {
    const busy = await fetchLiveBusyTimes(agentId, widenSpan(span, buffer))
    return { readable: true, blocked: busy.map((period) => widenSpan(period, buffer)) }
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    logger.warn({ err: error, agentId }, 'Could not read the calendar')
    return { readable: false, blocked: [] }
  }
}

export class SlotTakenError extends UserError {
  constructor(readonly scope: ScheduleScope) {
    super(409, 'taken', 'That time is no longer free.')
  }
}

/**
 * Throws if the slot is taken. The caller must hold `lockSchedule`. With `override`, only an
 * overlapping showing counts.
 */
export async function requireFreeSlot(
  tx: Tx,
  scope: ScheduleScope,
  calendar: CalendarCheck,
  override = false
): Promise<void> {
  const schedule = await loadSchedule(scope, tx)
  const busy = calendar.readable ? calendar.blocked : listSpansBlockedByCalendar(schedule)
  const blocked = override ? schedule.showings : [...listSpansBlockedByShowings(schedule), ...busy]
  if (blocked.some((span) => overlaps(span, scope.span))) throw new SlotTakenError(scope)
}

/** Adds the nearest free slots to a `SlotTakenError`, after the transaction releases its locks. */
export async function suggestAlternativesIfTaken<Result>(
  calendar: CalendarCheck,
  attempt: Promise<Result>
): Promise<Result> {
  try {
    return await attempt
  } catch (error) {
    if (!(error instanceof SlotTakenError)) throw error
    const { span } = error.scope
    const distance = (slot: Slot): number => Math.abs(+slot.startsAt - span.start)
    const around = { ...error.scope, span: widenSpan(span, ALTERNATIVES_RANGE) }
    error.details.alternatives = (await findFreeSlots(around, calendar.blocked))
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MAX_ALTERNATIVES)
      .sort((a, b) => +a.startsAt - +b.startsAt)
    throw error
  }
}

export const calendarUnreadableError = (): UserError =>
  new UserError(
    503,
    'calendar_unreadable',
    'The agent’s calendar cannot be checked right now, so nothing has changed. Try again shortly.'
  )
