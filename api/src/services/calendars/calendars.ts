import type { CalendarService } from '@prisma/client'

import { sendShowingsTo, setChecked } from 'src/domain/calendars/choices'
import { disconnect, refreshConnection } from 'src/domain/calendars/connections'
import { beginConsent, finishConsent } from 'src/domain/calendars/consent'
import {
  calendarOf,
  type CalendarOverview,
  calendarOverview,
  connectionOf,
} from 'src/domain/calendars/overview'
import { connectViaServiceAccount } from 'src/domain/calendars/serviceAccount'
import { setBlocked } from 'src/domain/calendars/timeOff'
import { ownerFilter } from 'src/lib/actor'
import { db } from 'src/lib/db'
import { notFound, Refusal } from 'src/lib/errors'
import { email, line, validate } from 'src/lib/validation'
import { ProviderError } from 'src/providers/failure'
import { actor } from 'src/server/actor'

type ById = { id: string }

/** Someone is waiting, so the provider's failure is theirs to read. */
async function done(work: Promise<unknown>): Promise<boolean> {
  try {
    await work
    return true
  } catch (error) {
    throw error instanceof ProviderError ? new Refusal(502, 'provider', error.message) : error
  }
}

export const calendarSettings = (): Promise<CalendarOverview> => calendarOverview(actor())

export const beginCalendarConnection = ({ service }: { service: CalendarService }): string =>
  beginConsent(actor(), service)

export const finishCalendarConnection = (args: { code: string; state: string }): Promise<boolean> =>
  done(
    finishConsent(
      actor(),
      validate(line(4096), args.code, 'code'),
      validate(line(256), args.state, 'state')
    )
  )

export function connectSharedCalendar(args: {
  calendarId: string
  agentId?: string | null
}): Promise<boolean> {
  const calendarId = validate(email(), args.calendarId, 'calendarId')
  return done(connectViaServiceAccount(actor(), calendarId, args.agentId ?? actor().id))
}

export const refreshCalendarConnection = async ({ id }: ById): Promise<boolean> =>
  done(refreshConnection(await connectionOf(actor(), id)))

export const disconnectCalendar = async ({ id }: ById): Promise<boolean> =>
  done(disconnect(await connectionOf(actor(), id)))

export const setCalendarChecked = async ({
  id,
  checked,
}: ById & { checked: boolean }): Promise<boolean> =>
  done(setChecked(await calendarOf(actor(), id), checked))

export const addShowingsToCalendar = async ({ id }: ById): Promise<boolean> =>
  done(sendShowingsTo(await calendarOf(actor(), id)))

export async function setFreeDayBlocked({
  id,
  blocked,
}: ById & { blocked: boolean }): Promise<boolean> {
  const event = await db.calendarEvent.findFirst({
    where: { id, agentId: ownerFilter(actor()), allDay: true, markedFree: true },
  })
  if (!event) throw notFound('free all-day event')
  return done(db.$transaction((tx) => setBlocked(tx, event, blocked)))
}
