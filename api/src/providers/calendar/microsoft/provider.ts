import { DAY, fromNow, type Span } from 'src/lib/time'
import { cleanEventText, toIsoString } from 'src/providers/calendar/eventFields'
import {
  type CalendarAccess,
  type CalendarProvider,
  type CalendarRef,
  type ChangePage,
  CursorExpiredError,
  type RemoteEvent,
} from 'src/providers/calendar/provider'
import { hasHttpStatus, nullIfGone } from 'src/providers/calendar/requests'
import { ProviderError } from 'src/providers/failure'

import { callGraph, fetchGraphList, fetchGraphPages } from './client'
import { type GraphEvent, parseGraphEvent, toGraphTextFields, toGraphTimeFields } from './events'

interface GraphCalendar {
  id: string
  name?: string
  canEdit?: boolean
  isDefaultCalendar?: boolean
  owner?: { address?: string }
}

type Subscription = { id: string; expirationDateTime: string }

/** This property repeats our key, because events cannot be searched by transactionId. */
const KEY_PROPERTY = 'String {6f1d3c52-8a47-4b0e-9d35-2c7e5a90b418} Name PorchlightKey'

/** Graph allows just under seven days. */
const SUBSCRIPTION_LIFETIME = 6 * DAY

const calendarPath = ({ externalId }: CalendarRef): string =>
  `/me/calendars/${encodeURIComponent(externalId)}`
const eventPath = (id: string): string => `/me/events/${encodeURIComponent(id)}`
const toRangeQuery = ({ start, end }: Span): string =>
  `startDateTime=${toIsoString(start)}&endDateTime=${toIsoString(end)}`

const isExpiredCursor = (error: unknown): boolean =>
  hasHttpStatus(error, 410) ||
  (error instanceof ProviderError && /syncState/i.test(error.details.code ?? ''))

export function createMicrosoftProvider(access: CalendarAccess, account: string): CalendarProvider {
  const readAll = (events: GraphEvent[], calendar: CalendarRef): RemoteEvent[] =>
    events.flatMap((event) => parseGraphEvent(event, calendar.timeZone, account) ?? [])

  const findEvent: CalendarProvider['findEvent'] = async (calendar, { key, externalId }) => {
    if (externalId) {
      const event = await callGraph<GraphEvent>(access, eventPath(externalId)).catch(nullIfGone)
      return event && !event.isCancelled ? parseGraphEvent(event, calendar.timeZone, account) : null
    }
    const filter = `singleValueExtendedProperties/Any(ep: ep/id eq '${KEY_PROPERTY}' and ep/value eq '${key}')`
    const path = `${calendarPath(calendar)}/events?$filter=${encodeURIComponent(filter)}`
    return readAll(await fetchGraphList(access, path), calendar)[0] ?? null
  }

  /** Reads each changed series in full, because delta omits details and deleted occurrences. */
  async function* deltaPages(
    calendar: CalendarRef,
    window: Span,
    path: string
  ): AsyncIterable<ChangePage> {
    const seriesRead = new Set<string>()
    for await (const reply of fetchGraphPages<GraphEvent>(access, path)) {
      const cursor = reply['@odata.deltaLink']
      const page: ChangePage = { events: [], removed: [], wholeSeries: [], cursor }
      // The ID may belong to a single event or to a series, and Graph does not say which.
      const replace = (id: string): void => {
        page.removed.push(id)
        page.wholeSeries.push(id)
      }
      for (const item of reply.value) {
        const series = item.type === 'seriesMaster' ? item.id : item.seriesMasterId
        if (!series) {
          const event = parseGraphEvent(item, calendar.timeZone, account)
          if (event) page.events.push(event)
          else replace(item.id)
        } else if (!seriesRead.has(series)) {
          seriesRead.add(series)
          const instances = `${eventPath(series)}/instances?${toRangeQuery(window)}`
          const occurrences = await fetchGraphList<GraphEvent>(access, instances).catch(nullIfGone)
          page.events.push(...readAll(occurrences ?? [], calendar))
          replace(series)
        }
      }
      yield page
    }
  }

  return {
    async listCalendars() {
      const found = await fetchGraphList<GraphCalendar>(access, '/me/calendars')
      return {
        account: found.find(({ isDefaultCalendar }) => isDefaultCalendar)?.owner?.address ?? '',
        calendars: found.map(({ id, name, canEdit, isDefaultCalendar }) => ({
          externalId: id,
          name: cleanEventText(name) ?? 'Calendar',
          timeZone: null,
          canWrite: Boolean(canEdit),
          primary: Boolean(isDefaultCalendar),
        })),
      }
    },

    // Personal accounts lack getSchedule. The extra days catch all-day events in any zone.
    async listEvents(calendar, { start, end }) {
      const wider = toRangeQuery({ start: start - DAY, end: end + DAY })
      const path = `${calendarPath(calendar)}/calendarView?${wider}`
      const events = readAll(await fetchGraphList(access, path), calendar)
      return events.filter((event) => event.start < end && event.end > start)
    },

    async *readChanges(calendar, window, cursor) {
      const everything = `${calendarPath(calendar)}/calendarView/delta?${toRangeQuery(window)}`
      try {
        yield* deltaPages(calendar, window, cursor ?? everything)
      } catch (error) {
        throw cursor && isExpiredCursor(error) ? new CursorExpiredError() : error
      }
    },

    findEvent,

    async createEvent(calendar, key, content) {
      const body = {
        ...toGraphTextFields(content),
        ...toGraphTimeFields(content),
        transactionId: key,
        singleValueExtendedProperties: [{ id: KEY_PROPERTY, value: key }],
      }
      try {
        const path = `${calendarPath(calendar)}/events`
        const event = await callGraph<GraphEvent>(access, path, { method: 'POST', body })
        return parseGraphEvent(event, calendar.timeZone, account)
      } catch (error) {
        const code = error instanceof ProviderError && error.details.code
        if (code !== 'ErrorDuplicateTransactionId') throw error
        return findEvent(calendar, { key, externalId: null })
      }
    },

    async updateEvent(_calendar, { id, etag }, { text, times }) {
      await callGraph(access, eventPath(id), {
        method: 'PATCH',
        headers: { 'if-match': etag ?? '*' },
        body: { ...(text && toGraphTextFields(text)), ...(times && toGraphTimeFields(times)) },
      })
    },

    async deleteEvent(_calendar, id) {
      await callGraph(access, eventPath(id), { method: 'DELETE' }).catch(nullIfGone)
    },

    async watch(calendar, { address, token }, current) {
      const expirationDateTime = fromNow(SUBSCRIPTION_LIFETIME).toISOString()
      const renewed =
        current &&
        (await callGraph<Subscription>(access, `/subscriptions/${current.id}`, {
          method: 'PATCH',
          body: { expirationDateTime },
        }).catch(nullIfGone))
      const subscription =
        renewed ??
        (await callGraph<Subscription>(access, '/subscriptions', {
          method: 'POST',
          body: {
            changeType: 'created,updated,deleted',
            resource: `/me/calendars/${calendar.externalId}/events`,
            notificationUrl: address,
            clientState: token,
            expirationDateTime,
          },
        }))
      const expiresAt = new Date(subscription.expirationDateTime)
      return { id: subscription.id, resourceId: null, expiresAt }
    },

    async stopWatching({ id }) {
      await callGraph(access, `/subscriptions/${id}`, { method: 'DELETE' }).catch(nullIfGone)
    },
  }
}
