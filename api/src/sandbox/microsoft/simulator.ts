import { CALENDAR_OAUTH_CLIENT } from 'src/sandbox/calendars/accounts'
import { addCalendarControlRoutes } from 'src/sandbox/calendars/controlRoutes'
import { addCalendarOAuthRoutes } from 'src/sandbox/calendars/oauth'
import { createCalendarState, type CalendarApiError } from 'src/sandbox/calendars/state'
import { defineSimulator } from 'src/sandbox/simulator/defineSimulator'

import { addMicrosoftEventRoutes } from './events'
import { ME_PATH, listOwnCalendars } from './resources'
import { microsoftServiceConfig } from './serviceConfig'
import { addSubscriptionRoutes } from './subscriptions'

/** Simulates the calendar part of Microsoft Graph and its sign-in, on one origin. */
export const microsoftSimulator = defineSimulator({
  name: 'microsoft',
  initialState: createCalendarState,
  errorBody: (status) => ({
    error: {
      code: status === 429 ? 'ApplicationThrottled' : 'UnknownError',
      message: 'The simulator was told to fail.',
    },
  }),
  settings: ({ url }) => ({
    MICROSOFT_API_URL: url,
    MICROSOFT_CLIENT_ID: CALENDAR_OAUTH_CLIENT.id,
    MICROSOFT_CLIENT_SECRET: CALENDAR_OAUTH_CLIENT.secret,
    MICROSOFT_TENANT: '',
  }),
  routes(app, context) {
    app.setErrorHandler<CalendarApiError>(
      ({ statusCode = 500, reason = 'BadRequest', message }, _request, reply) =>
        reply.code(statusCode).send({ error: { code: reason, message } })
    )
    addCalendarOAuthRoutes(app, context, microsoftServiceConfig)
    addCalendarControlRoutes(app, context, microsoftServiceConfig)
    addMicrosoftEventRoutes(app, context)
    addSubscriptionRoutes(app, context)

    app.get(`${ME_PATH}/calendars`, async (request) => ({
      value: listOwnCalendars(context.state, request).map(({ id, name, owner, readOnly }) => ({
        id,
        name,
        canEdit: !readOnly,
        isDefaultCalendar: id === microsoftServiceConfig.mainCalendarId(owner),
        owner: { address: owner },
      })),
    }))
  },
})
