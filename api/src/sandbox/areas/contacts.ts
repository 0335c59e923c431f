import { mailSimulator } from '../mail/simulator'
import { addSampleContacts } from '../samples/contacts'
import { addSampleMessageHistory } from '../samples/messageHistory'

import type { SandboxArea } from './sandboxArea'

export const contactsSandbox: SandboxArea = {
  simulators: [mailSimulator],
  addSampleData: async (users) =>
    addSampleMessageHistory(users.admin, await addSampleContacts(users)),
}
