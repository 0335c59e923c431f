import type { FastifyInstance } from 'fastify'

import { addCalendar, isLasting, issue, openAccount } from './accounts'
import type { Commands } from './commands'
import { applyDraft, summarize } from './drafts'
import { tokenReply } from './oauth'
import {
  type CalendarContext,
  type Dialect,
  type Grant,
  lookUp,
  Rejection,
  type StoredCalendar,
  type StoredEvent,
} from './state'
import { cancelEvent, eventsWithin, isLive, saveEvent } from './store'
import { announceChange } from './watches'

function commands(context: CalendarContext, service: Dialect): Commands {
  const listGrants = (account: string): [string, Grant][] =>
    Object.entries(context.state.grants).filter(([, grant]) => grant.account === account)

  function requireCalendar(id: string): StoredCalendar {
    const calendar = lookUp(context.state.calendars, id)
    if (!calendar) throw new Rejection(404, 'notFound', 'No such calendar.')
    return calendar
  }

  function updateEvent(
    calendarId: string,
    eventId: string,
    work: (calendar: StoredCalendar, event: StoredEvent) => unknown
  ): object {
    const calendar = requireCalendar(calendarId)
    const event = lookUp(calendar.events, eventId)
    if (!event || !isLive(event)) throw new Rejection(404, 'notFound', 'No such event.')
    work(calendar, event)
    announceChange(context, service, calendar)
    return {}
  }

  return {
    openAccount({ account, timeZone }) {
      const calendar = openAccount(context.state, service, account, timeZone)
      const lastingToken =
        listGrants(account).find(([, grant]) => isLasting(grant))?.[0] ??
        issue(context.state, { account, use: 'access', expiresAt: null })
      return { calendarId: calendar.id, lastingToken }
    },
    grantAccess({ account }) {
      const reply = tokenReply(context.state, { account }, true)
      return { accessToken: reply.access_token, refreshToken: reply.refresh_token as string }
    },
    stopSharing({ account }) {
      openAccount(context.state, service, account).sharedWithServiceAccount = false
      return {}
    },
    revokeAccess({ account }) {
      for (const [secret, grant] of listGrants(account))
        if (!isLasting(grant)) delete context.state.grants[secret]
      return {}
    },
    setFailing({ account, failing }) {
      openAccount(context.state, service, account)
      context.state.accounts[account].failing = failing
      return {}
    },
    accountStatus: ({ account }) => ({
      failing: Boolean(lookUp(context.state.accounts, account)?.failing),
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
      const events = eventsWithin(calendar, { start: Date.parse(from), end: Date.parse(to) })
      return events.map((event) => summarize(event, calendar.owner))
    },
    addEvents({ calendarId, events }) {
      const calendar = requireCalendar(calendarId)
      const eventIds = events.map(
        (draft) => saveEvent(calendar, service.newId(), applyDraft(draft, calendar.owner)).id
      )
      announceChange(context, service, calendar)
      return { eventIds }
    },
    changeEvent: ({ calendarId, eventId, changes }) =>
      updateEvent(calendarId, eventId, (calendar, { fields }) =>
        saveEvent(calendar, eventId, applyDraft(changes, calendar.owner, fields))
      ),
    deleteEvent: ({ calendarId, eventId }) => updateEvent(calendarId, eventId, cancelEvent),
    loseNotifications({ calendarId }) {
      requireCalendar(calendarId).muted = true
      return {}
    },
  }
}

export function controlRoutes(
  app: FastifyInstance,
  context: CalendarContext,
  service: Dialect
): void {
  for (const [name, run] of Object.entries(commands(context, service))) {
    app.post(`/_sandbox/${name}`, async ({ body }) => run(body))
  }
}
