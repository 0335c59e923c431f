import { defineSettings, origin } from 'src/lib/settings'

import { askSimulator } from '../kit/control'

// This does not use TWILIO_API_URL, which an operator may have pointed elsewhere.
const settings = defineSettings({ TWILIO_SIMULATOR_URL: origin().optional() })

export const askTwilio = <Answer>(route: string, body?: object): Promise<Answer> =>
  askSimulator<Answer>(settings().TWILIO_SIMULATOR_URL, route, body)
