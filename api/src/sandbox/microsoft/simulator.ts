import { SANDBOX_CLIENT } from 'src/sandbox/calendars/accounts'
import { controlRoutes } from 'src/sandbox/calendars/control'
import { oauthRoutes } from 'src/sandbox/calendars/oauth'
import { emptyState, type Rejection } from 'src/sandbox/calendars/state'
import { defineSimulator } from 'src/sandbox/kit/simulator'

import { microsoftDialect } from './dialect'
import { eventRoutes } from './events'
import { ME, ownCalendars } from './resources'
import { subscriptionRoutes } from './subscriptions'

/** Simulates the calendar part of Microsoft Graph and its sign-in, on one origin. */
export const microsoftSimulator = defineSimulator({
  name: 'microsoft',
  initialState: emptyState,
  errorBody: (status) => ({
    error: {
      code: status === 429 ? 'ApplicationThrottled' : 'UnknownError',
      message: 'The simulator was told to fail.',
    },
  }),
  settings: ({ url }) => ({
    MICROSOFT_API_URL: url,
    MICROSOFT_CLIENT_ID: SANDBOX_CLIENT.id,
    MICROSOFT_CLIENT_SECRET: SANDBOX_CLIENT.secret,
    MICROSOFT_TENANT: '',
  }),
  routes(app, context) {
    app.setErrorHandler<Rejection>(
      ({ statusCode = 500, reason = 'BadRequest', message }, _request, reply) =>
        reply.code(statusCode).send({ error: { code: reason, message } })
    )
    oauthRoutes(app, context, microsoftDialect)
    controlRoutes(app, context, microsoftDialect)
    eventRoutes(app, context)
    subscriptionRoutes(app, context)

    app.get(`${ME}/calendars`, async (request) => ({
      value: ownCalendars(context.state, request).map(({ id, name, owner, readOnly }) => ({
        id,
        name,
        canEdit: !readOnly,
        isDefaultCalendar: id === microsoftDialect.mainCalendarId(owner),
        owner: { address: owner },
      })),
    }))
  },
})
