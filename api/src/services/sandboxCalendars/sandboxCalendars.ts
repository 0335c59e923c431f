import { DateTime } from 'luxon'
import { z } from 'zod'

import { calendarOf } from 'src/domain/calendars/overview'
import { queueSync } from 'src/domain/calendars/sync'
import { ownerFilter } from 'src/lib/actor'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { notFound } from 'src/lib/errors'
import { between, line, optional, validate } from 'src/lib/validation'
import { tellCalendar } from 'src/sandbox/calendars/client'
import { type SandboxCalendar, viewCalendar } from 'src/sandbox/calendars/view'
import { actor } from 'src/server/actor'

type InCalendar = { calendarId: string }
type OnEvent = InCalendar & { eventId: string }

const eventTime = z.object({
  date: z.string().date('Choose a date.'),
  time: optional(z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Use a time such as 14:30.')),
  minutes: optional(between(1, 1440)),
})

function timesOf(at: unknown, zone: string): { start: string; end: string } {
  const { date, time, minutes } = validate(eventTime, at)
  const start = DateTime.fromISO(time ? `${date}T${time}` : date, { zone }) as DateTime<true>
  return time
    ? { start: start.toISO(), end: start.plus({ minutes: minutes ?? 60 }).toISO() }
    : { start: date, end: start.plus({ days: 1 }).toISODate() }
}

export async function sandboxCalendars(): Promise<SandboxCalendar[]> {
  if (!isSandbox()) throw notFound('sandbox')
  const calendars = await db.calendar.findMany({
    where: { agentId: ownerFilter(actor()), checkedSince: { not: null } },
    include: { connection: true },
    orderBy: [{ checkedSince: 'asc' }, { id: 'asc' }],
  })
  return Promise.all(calendars.map(viewCalendar))
}

export async function addSandboxEvent(
  args: InCalendar & { title: string; at: unknown; free?: boolean | null }
): Promise<boolean> {
  const { connection, externalId, timeZone } = await calendarOf(actor(), args.calendarId)
  const title = validate(line(200), args.title, 'title')
  const events = [{ title, free: Boolean(args.free), ...timesOf(args.at, timeZone) }]
  await tellCalendar(connection.service, 'addEvents', { calendarId: externalId, events })
  return true
}

export async function moveSandboxEvent({
  calendarId,
  eventId,
  at,
}: OnEvent & { at: unknown }): Promise<boolean> {
  const { connection, externalId, timeZone } = await calendarOf(actor(), calendarId)
  const changes = timesOf(at, timeZone)
  await tellCalendar(connection.service, 'changeEvent', {
    calendarId: externalId,
    eventId,
    changes,
  })
  return true
}

export async function deleteSandboxEvent({ calendarId, eventId }: OnEvent): Promise<boolean> {
  const { connection, externalId } = await calendarOf(actor(), calendarId)
  await tellCalendar(connection.service, 'deleteEvent', { calendarId: externalId, eventId })
  return true
}

// These two sync at once, so that their effect does not wait for the next poll.

export async function revokeSandboxCalendar({ calendarId }: InCalendar): Promise<boolean> {
  const { service, account, viaServiceAccount } = (await calendarOf(actor(), calendarId)).connection
  await tellCalendar(service, viaServiceAccount ? 'stopSharing' : 'revokeAccess', { account })
  await queueSync(db, calendarId)
  return true
}

export async function setSandboxCalendarFailing({
  calendarId,
  failing,
}: InCalendar & { failing: boolean }): Promise<boolean> {
  const { service, account } = (await calendarOf(actor(), calendarId)).connection
  await tellCalendar(service, 'setFailing', { account, failing })
  await queueSync(db, calendarId)
  return true
}
