import { twilioSettings } from 'src/providers/twilio/settings'

import type { SandboxPart } from '../part'
import { twilioSimulator } from '../twilio/simulator'

export const messaging: SandboxPart = {
  simulators: [twilioSimulator],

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
