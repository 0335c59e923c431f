import { defineSimulator } from '../kit/simulator'

import { addApi } from './api'
import { carrySoon } from './carrier'
import { addControls } from './controls'
import { errorBody, hasLeft, TwilioRefusal } from './resources'
import { initialState, MAIN_NUMBER, type TwilioState } from './state'

export const twilioSimulator = defineSimulator<TwilioState>({
  name: 'twilio',
  initialState,
  errorBody,

  routes(app, twilio) {
    app.setErrorHandler((error, _request, reply) => {
      const { status, code } =
        error instanceof TwilioRefusal
          ? error
          : { status: error.statusCode ?? 500, code: undefined }
      reply.code(status).send(errorBody(status, code))
    })
    app.setNotFoundHandler((_request, reply) => reply.code(404).send(errorBody(404)))
    addApi(app, twilio)
    addControls(app, twilio)
    for (const message of twilio.state.messages) if (!hasLeft(message)) carrySoon(twilio, message)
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
