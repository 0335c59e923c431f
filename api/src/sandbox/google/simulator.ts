import type { FastifyInstance } from 'fastify'

import { DAY } from 'src/lib/time'
import { caller, SANDBOX_CLIENT } from 'src/sandbox/calendars/accounts'
import { controlRoutes } from 'src/sandbox/calendars/control'
import { oauthRoutes } from 'src/sandbox/calendars/oauth'
import { type CalendarContext, emptyState, Rejection } from 'src/sandbox/calendars/state'
import { checkAddress, liveWatches, notify } from 'src/sandbox/calendars/watches'
import { defineSimulator } from 'src/sandbox/kit/simulator'

import { googleDialect, resourceIdOf } from './dialect'
import { eventRoutes } from './events'
import { freeBusy, type FreeBusyRequest } from './freeBusy'
import { API, calendarResource, EVENTS, notFound, requestedCalendar } from './resources'
import { isValidAssertion, privateKeyPem, SERVICE_ACCOUNT } from './serviceAccount'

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

function channelRoutes(app: FastifyInstance, context: CalendarContext): void {
  app.post<WithChannel>(`${EVENTS}/watch`, async (request) => {
    const { id: calendarId } = requestedCalendar(context.state, request)
    const { id, type, address, token, expiration } = request.body
    if (!id || id.length > 64 || !/^web_?hook$/.test(type ?? '') || (token?.length ?? 0) > 256) {
      throw new Rejection(400, 'invalid', 'Invalid channel id, type or token.')
    }
    if (liveWatches(context).some((watch) => watch.id === id)) {
      throw new Rejection(400, 'channelIdNotUnique', 'Channel id not unique')
    }
    const expiresAt = Number(expiration) || Date.now() + 7 * DAY
    const watch = { id, calendarId, address: checkAddress(address), token, expiresAt, sent: 0 }
    context.state.watches.push(watch)
    notify(context, googleDialect, watch)
    return {
      kind: 'api#channel',
      id,
      resourceId: resourceIdOf(calendarId),
      token,
      expiration: String(expiresAt),
    }
  })

  app.post<WithChannel>(`${API}/channels/stop`, async (request, reply) => {
    caller(context.state, request)
    const { id, resourceId } = request.body
    const watches = liveWatches(context)
    const index = watches.findIndex(
      (watch) => watch.id === id && resourceIdOf(watch.calendarId) === resourceId
    )
    if (index < 0) throw notFound()
    watches.splice(index, 1)
    return reply.code(204).send()
  })
}

/** Simulates Google's Calendar API and its sign-in, on one origin. */
export const googleSimulator = defineSimulator({
  name: 'google',
  initialState: emptyState,
  errorBody,
  settings: ({ url }) => ({
    GOOGLE_API_URL: url,
    GOOGLE_CLIENT_ID: SANDBOX_CLIENT.id,
    GOOGLE_CLIENT_SECRET: SANDBOX_CLIENT.secret,
    GOOGLE_SERVICE_ACCOUNT_EMAIL: SERVICE_ACCOUNT,
    GOOGLE_SERVICE_ACCOUNT_PRIVATE_KEY: privateKeyPem(),
  }),
  routes(app, context) {
    app.setErrorHandler<Rejection>(
      ({ statusCode = 500, reason = 'badRequest', message }, _request, reply) =>
        reply.code(statusCode).send(errorBody(statusCode, reason, message))
    )
    // Google accepts a DELETE that names a content type and sends nothing; Fastify does not.
    app.addHook('onRequest', async ({ method, headers }) => {
      if (method === 'DELETE') delete headers['content-type']
    })
    oauthRoutes(app, context, googleDialect, {
      'urn:ietf:params:oauth:grant-type:jwt-bearer': (form) =>
        isValidAssertion(form.get('assertion') ?? '', `${context.url}/token`)
          ? SERVICE_ACCOUNT
          : null,
    })
    controlRoutes(app, context, googleDialect)
    eventRoutes(app, context)
    channelRoutes(app, context)

    app.get(`${API}/users/me/calendarList`, async (request) => {
      const account = caller(context.state, request)
      const own = Object.values(context.state.calendars).filter(({ owner }) => owner === account)
      return { kind: 'calendar#calendarList', items: own.map(calendarResource) }
    })
    app.get(`${API}/calendars/:calendarId`, async (request) =>
      calendarResource(requestedCalendar(context.state, request))
    )
    app.post<{ Body: FreeBusyRequest }>(`${API}/freeBusy`, async (request) =>
      freeBusy(context.state, caller(context.state, request), request.body ?? {})
    )
  },
})
