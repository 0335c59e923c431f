import { randomUUID } from 'node:crypto'

import type { calendar_v3 as Google } from 'googleapis/build/src/apis/calendar'

import { DAY, fromNow, type Span } from 'src/lib/time'
import { cleanEventText, toIsoString } from 'src/providers/calendar/eventFields'
import {
  type CalendarAccess,
  type CalendarProvider,
  type CalendarRef,
  type ChangePage,
  CursorExpiredError,
  type RemoteCalendar,
  type RemoteEvent,
  type CalendarWatch,
} from 'src/providers/calendar/provider'
import { hasHttpStatus, nullIfGone } from 'src/providers/calendar/requests'

import { type GoogleCall, createGoogleCall } from './client'
import { parseGoogleEvent, toGoogleTextFields, toGoogleTimeFields } from './events'

const PAGE_SIZE = 250

const toRangeParams = ({ start, end }: Span): Google.Params$Resource$Events$List => ({
  timeMin: toIsoString(start),
  timeMax: toIsoString(end),
})

const toRemoteCalendar = (entry: Google.Schema$CalendarListEntry): RemoteCalendar => ({
  externalId: entry.id as string,
  name: cleanEventText(entry.summaryOverride ?? entry.summary) ?? (entry.id as string),
  timeZone: entry.timeZone ?? null,
  canWrite: entry.accessRole === 'owner' || entry.accessRole === 'writer',
  primary: Boolean(entry.primary),
})

/** Fetches the calendar by ID, because a service account does not list those shared with it. */
export async function fetchSharedCalendar(
  access: CalendarAccess,
  calendarId: string
): Promise<RemoteCalendar> {
  const { summary, timeZone, accessRole } = await createGoogleCall(access)((api, options) =>
    api.events.list({ calendarId, maxResults: 1 }, options)
  )
  return toRemoteCalendar({ id: calendarId, summary, timeZone, accessRole, primary: true })
}

async function* fetchEventPages(
  call: GoogleCall,
  calendar: CalendarRef,
  filter: Google.Params$Resource$Events$List
): AsyncIterable<ChangePage> {
  const query = { calendarId: calendar.externalId, singleEvents: true, maxResults: PAGE_SIZE }
  let pageToken: string | undefined
  do {
    const reply = await call((api, options) =>
      api.events.list({ ...query, ...filter, pageToken }, options)
    )
    const cursor = reply.nextSyncToken ?? undefined
    const page: ChangePage = { events: [], removed: [], wholeSeries: [], cursor }
    for (const item of reply.items ?? []) {
      const event = parseGoogleEvent(item, reply.timeZone ?? calendar.timeZone)
      if (event) page.events.push(event)
      else if (item.id) page.removed.push(item.id)
      // A single event that becomes recurring is replaced by its occurrences.
      if (filter.syncToken && event?.seriesId) page.removed.push(event.seriesId)
    }
    yield page
    pageToken = reply.nextPageToken ?? undefined
  } while (pageToken)
}

export function createGoogleProvider(access: CalendarAccess): CalendarProvider {
  const call = createGoogleCall(access)

  async function getEvent(calendar: CalendarRef, eventId: string): Promise<RemoteEvent | null> {
    const event = await call((api, options) =>
      api.events.get({ calendarId: calendar.externalId, eventId }, options)
    ).catch(nullIfGone)
    return event && parseGoogleEvent(event, calendar.timeZone)
  }

  async function stopWatching({ id, resourceId }: CalendarWatch): Promise<void> {
    await call((api, options) =>
      api.channels.stop({ requestBody: { id, resourceId } }, options)
    ).catch(nullIfGone)
  }

  return {
    async listCalendars() {
      const calendars: RemoteCalendar[] = []
      let pageToken: string | undefined
      do {
        const reply = await call((api, options) => api.calendarList.list({ pageToken }, options))
        calendars.push(...(reply.items ?? []).map(toRemoteCalendar))
        pageToken = reply.nextPageToken ?? undefined
      } while (pageToken)
      return { account: calendars.find(({ primary }) => primary)?.externalId ?? '', calendars }
    },

    // The freeBusy API returns no IDs, so a moved showing would collide with its own event.
    async listEvents(calendar, span) {
      const events: RemoteEvent[] = []
      for await (const page of fetchEventPages(call, calendar, toRangeParams(span)))
        events.push(...page.events)
      return events
    },

    async *readChanges(calendar, window, cursor) {
      try {
        yield* fetchEventPages(
          call,
          calendar,
          cursor ? { syncToken: cursor } : toRangeParams(window)
        )
      } catch (error) {
        throw cursor && hasHttpStatus(error, 410) ? new CursorExpiredError() : error
      }
    },

    findEvent: (calendar, { key }) => getEvent(calendar, key),

    async createEvent(calendar, id, content) {
      const requestBody = { id, ...toGoogleTextFields(content), ...toGoogleTimeFields(content) }
      const params = { calendarId: calendar.externalId, sendUpdates: 'none', requestBody }
      try {
        const event = await call((api, options) => api.events.insert(params, options))
        return parseGoogleEvent(event, calendar.timeZone)
      } catch (error) {
        if (hasHttpStatus(error, 409)) return getEvent(calendar, id)
        throw error
      }
    },

    async updateEvent({ externalId: calendarId }, { id: eventId, etag }, { text, times }) {
      const requestBody = {
        ...(text && toGoogleTextFields(text)),
        ...(times && toGoogleTimeFields(times)),
      }
      await call((api, options) =>
        api.events.patch(
          { calendarId, eventId, sendUpdates: 'none', requestBody },
          { ...options, headers: { ...options.headers, 'if-match': etag ?? '*' } }
        )
      )
    },

    async deleteEvent({ externalId: calendarId }, eventId) {
      await call((api, options) =>
        api.events.delete({ calendarId, eventId, sendUpdates: 'none' }, options)
      ).catch(nullIfGone)
    },

    async watch({ externalId: calendarId }, request, current) {
      const requestBody = { id: randomUUID(), type: 'web_hook', ...request }
      const { resourceId, expiration } = await call((api, options) =>
        api.events.watch({ calendarId, requestBody }, options)
      )
      // Channels cannot be renewed. If the old one cannot be stopped, it expires by itself.
      if (current) await stopWatching(current).catch(() => undefined)
      return {
        id: requestBody.id,
        resourceId: resourceId ?? null,
        expiresAt: expiration ? new Date(Number(expiration)) : fromNow(7 * DAY),
      }
    },

    stopWatching,
  }
}
