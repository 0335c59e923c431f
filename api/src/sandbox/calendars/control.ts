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

function commands(context: CalendarContext, dialect: Dialect): Commands {
  const grantsOf = (account: string): [string, Grant][] =>
    Object.entries(context.state.grants).filter(([, grant]) => grant.account === account)

  function calendarOf(id: string): StoredCalendar {
    const calendar = lookUp(context.state.calendars, id)
    if (!calendar) throw new Rejection(404, 'notFound', 'No such calendar.')
    return calendar
  }

  function alter(
    calendarId: string,
    eventId: string,
    work: (calendar: StoredCalendar, event: StoredEvent) => unknown
  ): object {
    const calendar = calendarOf(calendarId)
    const event = lookUp(calendar.events, eventId)
    if (!event || !isLive(event)) throw new Rejection(404, 'notFound', 'No such event.')
    work(calendar, event)
    announceChange(context, dialect, calendar)
    return {}
  }

  return {
    openAccount({ account, timeZone }) {
      const calendar = openAccount(context.state, dialect, account, timeZone)
      const lastingToken =
        grantsOf(account).find(([, grant]) => isLasting(grant))?.[0] ??
        issue(context.state, { account, use: 'access', expiresAt: null })
      return { calendarId: calendar.id, lastingToken }
    },
    grantAccess({ account }) {
      const reply = tokenReply(context.state, { account }, true)
      return { accessToken: reply.access_token, refreshToken: reply.refresh_token as string }
    },
    stopSharing({ account }) {
      openAccount(context.state, dialect, account).sharedWithServiceAccount = false
      return {}
    },
    revokeAccess({ account }) {
      for (const [secret, grant] of grantsOf(account))
        if (!isLasting(grant)) delete context.state.grants[secret]
      return {}
    },
    setFailing({ account, failing }) {
      openAccount(context.state, dialect, account)
      context.state.accounts[account].failing = failing
      return {}
    },
    accountStatus: ({ account }) => ({
      failing: Boolean(lookUp(context.state.accounts, account)?.failing),
      revoked: !grantsOf(account).some(([, { use }]) => use === 'refresh'),
      shared: Boolean(openAccount(context.state, dialect, account).sharedWithServiceAccount),
    }),
    addCalendar({ account, name, readOnly }) {
      const { timeZone } = openAccount(context.state, dialect, account)
      const id = dialect.mainCalendarId(`${dialect.newId()}@group.calendar.example`)
      return {
        calendarId: addCalendar(context.state, { id, name, owner: account, timeZone, readOnly }).id,
      }
    },
    listEvents({ calendarId, from, to }) {
      const calendar = calendarOf(calendarId)
      const events = eventsWithin(calendar, { start: Date.parse(from), end: Date.parse(to) })
      return events.map((event) => summarize(event, calendar.owner))
    },
    addEvents({ calendarId, events }) {
      const calendar = calendarOf(calendarId)
      const eventIds = events.map(
        (draft) => saveEvent(calendar, dialect.newId(), applyDraft(draft, calendar.owner)).id
      )
      announceChange(context, dialect, calendar)
      return { eventIds }
    },
    changeEvent: ({ calendarId, eventId, changes }) =>
      alter(calendarId, eventId, (calendar, { fields }) =>
        saveEvent(calendar, eventId, applyDraft(changes, calendar.owner, fields))
      ),
    deleteEvent: ({ calendarId, eventId }) => alter(calendarId, eventId, cancelEvent),
    loseNotifications({ calendarId }) {
      calendarOf(calendarId).muted = true
      return {}
    },
  }
}

export function controlRoutes(
  app: FastifyInstance,
  context: CalendarContext,
  dialect: Dialect
): void {
  for (const [name, run] of Object.entries(commands(context, dialect))) {
    app.post(`/_sandbox/${name}`, async ({ body }) => run(body))
  }
}
