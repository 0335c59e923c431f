import type { FastifyInstance } from 'fastify'

import { addCalendar, isPermanentGrant, issueCalendarGrant, openAccount } from './accounts'
import type { CalendarCommands } from './commands'
import { applyEventDraft, toSimulatedEvent } from './eventDrafts'
import { cancelEvent, listEventsWithin, isActiveEvent, saveEvent } from './eventStore'
import { issueTokenResponse } from './oauth'
import {
  type CalendarContext,
  type CalendarServiceConfig,
  type CalendarGrant,
  getOwnValue,
  CalendarApiError,
  type StoredCalendar,
  type StoredEvent,
} from './state'
import { notifyWatchers } from './watches'

function createCommands(
  context: CalendarContext,
  service: CalendarServiceConfig
): CalendarCommands {
  const listGrants = (account: string): [string, CalendarGrant][] =>
    Object.entries(context.state.grants).filter(([, grant]) => grant.account === account)

  function requireCalendar(id: string): StoredCalendar {
    const calendar = getOwnValue(context.state.calendars, id)
    if (!calendar) throw new CalendarApiError(404, 'notFound', 'No such calendar.')
    return calendar
  }

  function updateEvent(
    calendarId: string,
    eventId: string,
    work: (calendar: StoredCalendar, event: StoredEvent) => unknown
  ): object {
    const calendar = requireCalendar(calendarId)
    const event = getOwnValue(calendar.events, eventId)
    if (!event || !isActiveEvent(event))
      throw new CalendarApiError(404, 'notFound', 'No such event.')
    work(calendar, event)
    notifyWatchers(context, service, calendar)
    return {}
  }

  return {
    openAccount({ account, timeZone }) {
      const calendar = openAccount(context.state, service, account, timeZone)
      const lastingToken =
        listGrants(account).find(([, grant]) => isPermanentGrant(grant))?.[0] ??
        issueCalendarGrant(context.state, { account, use: 'access', expiresAt: null })
      return { calendarId: calendar.id, lastingToken }
    },
    grantAccess({ account }) {
      const reply = issueTokenResponse(context.state, { account }, true)
      return { accessToken: reply.access_token, refreshToken: reply.refresh_token as string }
    },
    stopSharing({ account }) {
      openAccount(context.state, service, account).sharedWithServiceAccount = false
      return {}
    },
    revokeAccess({ account }) {
      for (const [secret, grant] of listGrants(account))
        if (!isPermanentGrant(grant)) delete context.state.grants[secret]
      return {}
    },
    setFailing({ account, failing }) {
      openAccount(context.state, service, account)
      context.state.accounts[account].failing = failing
      return {}
    },
    accountStatus: ({ account }) => ({
      failing: Boolean(getOwnValue(context.state.accounts, account)?.failing),
      revoked: !listGrants(account).some(([, { use }]) => use === 'refresh'),
      shared: Boolean(openAccount(context.state, service, account).sharedWithServiceAccount),
    }),
    addCalendar({ account, name, readOnly }) {
      const { timeZone } = openAccount(context.state, service, account)
      const id = service.mainCalendarId(`${service.newId()}@group.calendar.example`)
      return {
        calendarId: addCalendar(context.state, { id, name, owner: account, timeZone, readOnly }).id,
      }
    },
    listEvents({ calendarId, from, to }) {
      const calendar = requireCalendar(calendarId)
      const events = listEventsWithin(calendar, { start: Date.parse(from), end: Date.parse(to) })
      return events.map((event) => toSimulatedEvent(event, calendar.owner))
    },
    addEvents({ calendarId, events }) {
      const calendar = requireCalendar(calendarId)
      const eventIds = events.map(
        (draft) => saveEvent(calendar, service.newId(), applyEventDraft(draft, calendar.owner)).id
      )
      notifyWatchers(context, service, calendar)
      return { eventIds }
    },
    changeEvent: ({ calendarId, eventId, changes }) =>
      updateEvent(calendarId, eventId, (calendar, { fields }) =>
        saveEvent(calendar, eventId, applyEventDraft(changes, calendar.owner, fields))
      ),
    deleteEvent: ({ calendarId, eventId }) => updateEvent(calendarId, eventId, cancelEvent),
    loseNotifications({ calendarId }) {
      requireCalendar(calendarId).muted = true
      return {}
    },
  }
}

export function addCalendarControlRoutes(
  app: FastifyInstance,
  context: CalendarContext,
  service: CalendarServiceConfig
): void {
  for (const [name, run] of Object.entries(createCommands(context, service))) {
    app.post(`/_sandbox/${name}`, async ({ body }) => run(body))
  }
}
