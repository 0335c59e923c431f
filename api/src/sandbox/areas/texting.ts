import { twilioSettings } from 'src/providers/twilio/settings'

import { addSampleConversations } from '../samples/conversations'
import { twilioSimulator } from '../twilio/simulator'

import type { SandboxArea } from './sandboxArea'

export const textingSandbox: SandboxArea = {
  simulators: [twilioSimulator],
  addSampleData: addSampleConversations,

  async describe() {
    const settings = twilioSettings()
    return {
      twilio: {
        apiUrl: settings.TWILIO_API_URL,
        accountSid: settings.TWILIO_ACCOUNT_SID,
        authToken: settings.TWILIO_AUTH_TOKEN,
        phoneNumber: settings.TWILIO_PHONE_NUMBER,
      },
    }
  },
}
