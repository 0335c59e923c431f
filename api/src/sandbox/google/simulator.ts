import type { FastifyInstance } from 'fastify'

import { DAY } from 'src/lib/time'
import { authenticateAccount, CALENDAR_OAUTH_CLIENT } from 'src/sandbox/calendars/accounts'
import { addCalendarControlRoutes } from 'src/sandbox/calendars/controlRoutes'
import { addCalendarOAuthRoutes } from 'src/sandbox/calendars/oauth'
import {
  type CalendarContext,
  createCalendarState,
  CalendarApiError,
} from 'src/sandbox/calendars/state'
import { parseWatchAddress, listActiveWatches, notifyWatcher } from 'src/sandbox/calendars/watches'
import { defineSimulator } from 'src/sandbox/simulator/defineSimulator'

import { addGoogleEventRoutes } from './events'
import { queryFreeBusy, type FreeBusyRequest } from './freeBusy'
import {
  API_PATH,
  toGoogleCalendar,
  EVENTS_PATH,
  googleNotFound,
  requireGoogleCalendar,
} from './resources'
import { isValidAssertion, privateKeyPem, SERVICE_ACCOUNT } from './serviceAccount'
import { googleServiceConfig, toResourceId } from './serviceConfig'

type WithChannel = {
  Body: Record<
    'id' | 'type' | 'address' | 'token' | 'resourceId' | 'expiration',
    string | undefined
  >
}

function errorBody(
  code: number,
  reason?: string,
  message = 'The simulator was told to fail.'
): object {
  const throttled = !reason && (code === 403 || code === 429)
  const error = throttled
    ? { domain: 'usageLimits', reason: 'rateLimitExceeded', message }
    : { domain: 'global', reason: reason ?? 'backendError', message }
  return { error: { code, message, errors: [error] } }
}

function addChannelRoutes(app: FastifyInstance, context: CalendarContext): void {
  app.post<WithChannel>(`${EVENTS_PATH}/watch`, async (request) => {
    const { id: calendarId } = requireGoogleCalendar(context.state, request)
    const { id, type, address, token, expiration } = request.body
    if (!id || id.length > 64 || !/^web_?hook$/.test(type ?? '') || (token?.length ?? 0) > 256) {
      throw new CalendarApiError(400, 'invalid', 'Invalid channel id, type or token.')
    }
    if (listActiveWatches(context).some((watch) => watch.id === id)) {
      throw new CalendarApiError(400, 'channelIdNotUnique', 'Channel id not unique')
    }
    const expiresAt = Number(expiration) || Date.now() + 7 * DAY
    const watch = { id, calendarId, address: parseWatchAddress(address), token, expiresAt, sent: 0 }
    context.state.watches.push(watch)
    notifyWatcher(context, googleServiceConfig, watch)
    return {
      kind: 'api#channel',
      id,
      resourceId: toResourceId(calendarId),
      token,
      expiration: String(expiresAt),
    }
  })

  app.post<WithChannel>(`${API_PATH}/channels/stop`, async (request, reply) => {
    authenticateAccount(context.state, request)
    const { id, resourceId } = request.body
    const watches = listActiveWatches(context)
    const index = watches.findIndex(
      (watch) => watch.id === id && toResourceId(watch.calendarId) === resourceId
    )
    if (index < 0) throw googleNotFound()
    watches.splice(index, 1)
    return reply.code(204).send()
  })
}

/** Simulates Google's Calendar API and its sign-in, on one origin. */
export const googleSimulator = defineSimulator({
  name: 'google',
  initialState: createCalendarState,
  errorBody,
  settings: ({ url }) => ({
    GOOGLE_API_URL: url,
    GOOGLE_CLIENT_ID: CALENDAR_OAUTH_CLIENT.id,
    GOOGLE_CLIENT_SECRET: CALENDAR_OAUTH_CLIENT.secret,
    GOOGLE_SERVICE_ACCOUNT_EMAIL: SERVICE_ACCOUNT,
    GOOGLE_SERVICE_ACCOUNT_PRIVATE_KEY: privateKeyPem(),
  }),
  routes(app, context) {
    app.setErrorHandler<CalendarApiError>(
      ({ statusCode = 500, reason = 'badRequest', message }, _request, reply) =>
        reply.code(statusCode).send(errorBody(statusCode, reason, message))
    )
    // Google accepts a DELETE that names a content type and sends nothing; Fastify does not.
    app.addHook('onRequest', async ({ method, headers }) => {
      if (method === 'DELETE') delete headers['content-type']
    })
    addCalendarOAuthRoutes(app, context, googleServiceConfig, {
      'urn:ietf:params:oauth:grant-type:jwt-bearer': (form) =>
        isValidAssertion(form.get('assertion') ?? '', `${context.url}/token`)
          ? SERVICE_ACCOUNT
          : null,
    })
    addCalendarControlRoutes(app, context, googleServiceConfig)
    addGoogleEventRoutes(app, context)
    addChannelRoutes(app, context)

    app.get(`${API_PATH}/users/me/calendarList`, async (request) => {
      const account = authenticateAccount(context.state, request)
      const own = Object.values(context.state.calendars).filter(({ owner }) => owner === account)
      return { kind: 'calendar#calendarList', items: own.map(toGoogleCalendar) }
    })
    app.get(`${API_PATH}/calendars/:calendarId`, async (request) =>
      toGoogleCalendar(requireGoogleCalendar(context.state, request))
    )
    app.post<{ Body: FreeBusyRequest }>(`${API_PATH}/freeBusy`, async (request) =>
      queryFreeBusy(context.state, authenticateAccount(context.state, request), request.body ?? {})
    )
  },
})
