import type { Property } from '@prisma/client'

import { liveBusyTimes } from 'src/domain/calendars/busy'
import type { Tx } from 'src/lib/db'
import { invalid, Refusal } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { DAY, HOUR, MINUTE, overlaps, type Span } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

import {
  blockedByCalendar,
  blockedByShowings,
  blockedSpans,
  type DiaryScope,
  readDiary,
  widen,
} from './diary'
import { bookableSpan, freeStarts, type Hours, offeredStarts } from './slots'

export interface Slot {
  startsAt: Date
  endsAt: Date
}

const MAX_RANGE_DAYS = 62
const ALTERNATIVES = 4
const ALTERNATIVES_WITHIN = 14 * DAY

export const spanOf = ({ startsAt, endsAt }: Slot): Span => ({ start: +startsAt, end: +endsAt })

export const slotAt = (start: number, minutes: number): Slot => ({
  startsAt: new Date(start),
  endsAt: new Date(start + minutes * MINUTE),
})

export function checkedRange(from: Date, to: Date): Span {
  if (to < from) throw invalid('to', 'Must not be before from.')
  // The extra hour lets 62 local days contain a clock change.
  if (+to - +from > MAX_RANGE_DAYS * DAY + HOUR) {
    throw invalid('to', `Ask for at most ${MAX_RANGE_DAYS} days at a time.`)
  }
  return { start: +from, end: +to }
}

export async function freeSlots(scope: DiaryScope, alsoBlocked: Span[] = []): Promise<Slot[]> {
  const schedule = await readDiary(scope)
  if (!schedule.bookingOpen) return []
  const blocked = [...blockedSpans(schedule), ...alsoBlocked]
  return freeStarts(schedule, blocked, scope.span, Date.now()).map((start) =>
    slotAt(start, schedule.showingMinutes)
  )
}

/** The JSON columns were validated when they were stored. */
export const hoursOf = (property: Property): Hours => property as Property & Hours

export function requireFuture(startsAt: Date, field: string): void {
  if (+startsAt <= Date.now()) throw invalid(field, 'This time has already passed.')
}

/** Throws a `UserError` with the reason if the property's rules do not offer this start. */
export function requireOffered(property: Property, startsAt: Date, field: string): void {
  const [hours, start, now] = [hoursOf(property), +startsAt, Date.now()]
  requireFuture(startsAt, field)
  if (!property.bookingOpen) throw invalid(field, 'This property is not taking bookings.')
  if (start < bookableSpan(hours, now).start) {
    throw invalid(field, `This property needs ${hours.noticeMinutes} minutes' notice.`)
  }
  if (start >= bookableSpan(hours, now).end) {
    throw invalid(field, `This property can be booked at most ${hours.horizonDays} days ahead.`)
  }
  if (offeredStarts(hours, { start, end: start + 1 }, now).length === 0) {
    throw invalid(field, 'The property is not shown at this time.')
  }
}

export interface CalendarAnswer {
  readable: boolean
  /** These spans include the buffer. */
  blocked: Span[]
}

export const CALENDAR_IGNORED: CalendarAnswer = { readable: true, blocked: [] }

/** Reads the agent's calendars live. Call it outside a transaction, since it uses the network. */
export async function askCalendar(
  agentId: string,
  span: Span,
  bufferMinutes: number
): Promise<CalendarAnswer> {
  const buffer = bufferMinutes * MINUTE
  try {
    const busy = await liveBusyTimes(agentId, widen(span, buffer))
    return { readable: true, blocked: busy.map((period) => widen(period, buffer)) }
  } catch (error) {
    if (!(error instanceof ProviderError)) throw error
    logger.warn({ err: error, agentId }, 'Could not read the calendar')
    return { readable: false, blocked: [] }
  }
}

export class Taken extends Refusal {
  constructor(readonly scope: DiaryScope) {
    super(409, 'taken', 'That time is no longer free.')
  }
}

/**
 * Throws if the slot is taken. The caller must hold `lockSchedule`. With `override`, only an
 * overlapping showing counts.
 */
export async function requireFree(
  tx: Tx,
  scope: DiaryScope,
  calendar: CalendarAnswer,
  override = false
): Promise<void> {
  const schedule = await readDiary(scope, tx)
  const busy = calendar.readable ? calendar.blocked : blockedByCalendar(schedule)
  const blocked = override ? schedule.showings : [...blockedByShowings(schedule), ...busy]
  if (blocked.some((span) => overlaps(span, scope.span))) throw new Taken(scope)
}

/** Adds the nearest free slots to a `SlotTakenError`, after the transaction releases its locks. */
export async function offeringAlternatives<Result>(
  calendar: CalendarAnswer,
  attempt: Promise<Result>
): Promise<Result> {
  try {
    return await attempt
  } catch (error) {
    if (!(error instanceof Taken)) throw error
    const { span } = error.scope
    const distance = (slot: Slot): number => Math.abs(+slot.startsAt - span.start)
    const around = { ...error.scope, span: widen(span, ALTERNATIVES_WITHIN) }
    error.details.alternatives = (await freeSlots(around, calendar.blocked))
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, ALTERNATIVES)
      .sort((a, b) => +a.startsAt - +b.startsAt)
    throw error
  }
}

export const calendarUnreadable = (): Refusal =>
  new Refusal(
    503,
    'calendar_unreadable',
    'The agent’s calendar cannot be checked right now, so nothing has changed. Try again shortly.'
  )
