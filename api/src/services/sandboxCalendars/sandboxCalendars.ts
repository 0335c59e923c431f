import { DateTime } from 'luxon'
import type { MutationResolvers, QueryResolvers, SandboxEventTime } from 'types/graphql'
import { z } from 'zod'

import { queueCalendarSync, requireOwnCalendar } from 'src/domain/calendars/api'
import { getCurrentActor } from 'src/http/graphql/context'
import { whereOwnedBy } from 'src/lib/actor'
import { isSandbox } from 'src/lib/config'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { between, line, optional, validate } from 'src/lib/validation'
import { controlCalendar } from 'src/sandbox/calendars/controlCalendar'
import { loadSandboxCalendar } from 'src/sandbox/calendars/loadSandboxCalendar'

const eventTime = z.object({
  date: z.string().date('Choose a date.'),
  time: optional(z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Use a time such as 14:30.')),
  minutes: optional(between(1, 1440)),
})

function parseEventTimes(at: SandboxEventTime, zone: string): { start: string; end: string } {
  const { date, time, minutes } = validate(eventTime, at)
  const start = DateTime.fromISO(time ? `${date}T${time}` : date, { zone })
  if (!start.isValid) throw invalid('date', 'Choose a date.')
  return time
    ? { start: start.toISO(), end: start.plus({ minutes: minutes ?? 60 }).toISO() }
    : { start: date, end: start.plus({ days: 1 }).toISODate() }
}

export const sandboxCalendars: QueryResolvers['sandboxCalendars'] = async () => {
  if (!isSandbox()) throw notFound('sandbox')
  const calendars = await db.calendar.findMany({
    where: { agentId: whereOwnedBy(getCurrentActor()), checkedSince: { not: null } },
    include: { connection: true },
    orderBy: [{ checkedSince: 'asc' }, { id: 'asc' }],
  })
  const views = await Promise.all(calendars.map(loadSandboxCalendar))
  return views.map((view) => ({
    ...view,
    events: view.events.map((event) => ({
      ...event,
      startsAt: new Date(event.startsAt),
      endsAt: new Date(event.endsAt),
    })),
  }))
}

export const addSandboxEvent: MutationResolvers['addSandboxEvent'] = async (args) => {
  const { connection, externalId, timeZone } = await requireOwnCalendar(
    getCurrentActor(),
    args.calendarId
  )
  const title = validate(line(200), args.title, 'title')
  const events = [{ title, free: Boolean(args.free), ...parseEventTimes(args.at, timeZone) }]
  await controlCalendar(connection.service, 'addEvents', { calendarId: externalId, events })
  return true
}

export const moveSandboxEvent: MutationResolvers['moveSandboxEvent'] = async ({
  calendarId,
  eventId,
  at,
}) => {
  const { connection, externalId, timeZone } = await requireOwnCalendar(
    getCurrentActor(),
    calendarId
  )
  const changes = parseEventTimes(at, timeZone)
  await controlCalendar(connection.service, 'changeEvent', {
    calendarId: externalId,
    eventId,
    changes,
  })
  return true
}

export const deleteSandboxEvent: MutationResolvers['deleteSandboxEvent'] = async ({
  calendarId,
  eventId,
}) => {
  const { connection, externalId } = await requireOwnCalendar(getCurrentActor(), calendarId)
  await controlCalendar(connection.service, 'deleteEvent', { calendarId: externalId, eventId })
  return true
}

// The next two mutations queue a sync, so that their effect shows before the next poll.

export const revokeSandboxCalendar: MutationResolvers['revokeSandboxCalendar'] = async ({
  calendarId,
}) => {
  const { service, account, viaServiceAccount } = (
    await requireOwnCalendar(getCurrentActor(), calendarId)
  ).connection
  await controlCalendar(service, viaServiceAccount ? 'stopSharing' : 'revokeAccess', { account })
  await queueCalendarSync(db, calendarId)
  return true
}

export const setSandboxCalendarFailing: MutationResolvers['setSandboxCalendarFailing'] = async ({
  calendarId,
  failing,
}) => {
  const { service, account } = (await requireOwnCalendar(getCurrentActor(), calendarId)).connection
  await controlCalendar(service, 'setFailing', { account, failing })
  await queueCalendarSync(db, calendarId)
  return true
}
