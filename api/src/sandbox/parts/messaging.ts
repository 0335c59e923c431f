import { twilioSettings } from 'src/providers/twilio/settings'

import type { SandboxPart } from '../part'
import { addSampleConversations } from '../samples/conversations'
import { twilioSimulator } from '../twilio/simulator'

export const messaging: SandboxPart = {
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
