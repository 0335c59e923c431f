import { defineSimulator } from '../simulator/defineSimulator'

import { addTwilioApiRoutes } from './apiRoutes'
import { scheduleDelivery } from './carrier'
import { addTwilioControlRoutes } from './controlRoutes'
import { twilioErrorBody, hasLeftQueue, TwilioApiError } from './resources'
import { createTwilioState, MAIN_NUMBER, type TwilioState } from './state'

export const twilioSimulator = defineSimulator<TwilioState>({
  name: 'twilio',
  initialState: createTwilioState,
  errorBody: twilioErrorBody,

  routes(app, twilio) {
    app.setErrorHandler((error, _request, reply) => {
      const { status, code } =
        error instanceof TwilioApiError
          ? error
          : { status: error.statusCode ?? 500, code: undefined }
      reply.code(status).send(twilioErrorBody(status, code))
    })
    app.setNotFoundHandler((_request, reply) => reply.code(404).send(twilioErrorBody(404)))
    addTwilioApiRoutes(app, twilio)
    addTwilioControlRoutes(app, twilio)
    for (const message of twilio.state.messages)
      if (!hasLeftQueue(message)) scheduleDelivery(twilio, message)
  },

  settings: ({ url, state }) => ({
    TWILIO_API_URL: url,
    TWILIO_SIMULATOR_URL: url,
    TWILIO_ACCOUNT_SID: state.accounts[0].sid,
    TWILIO_AUTH_TOKEN: state.accounts[0].authToken,
    TWILIO_PHONE_NUMBER: MAIN_NUMBER,
    TWILIO_MESSAGING_SERVICE_SID: '',
  }),
})
