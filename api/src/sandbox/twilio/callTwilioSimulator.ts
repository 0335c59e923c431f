import { defineSettings, origin } from 'src/lib/settings'

import { callSimulator } from '../simulator/callSimulator'

// This does not use TWILIO_API_URL, which an operator may have pointed elsewhere.
const settings = defineSettings({ TWILIO_SIMULATOR_URL: origin().optional() })

export const callTwilioSimulator = <Answer>(route: string, body?: object): Promise<Answer> =>
  callSimulator<Answer>(settings().TWILIO_SIMULATOR_URL, route, body)
