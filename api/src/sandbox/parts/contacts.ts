import { mailSimulator } from '../mail/simulator'
import type { SandboxPart } from '../part'
import { addSampleContacts } from '../samples/contacts'
import { addMessageHistory } from '../samples/messageHistory'

export const contacts: SandboxPart = {
  simulators: [mailSimulator],
  addSampleData: async (users) => addMessageHistory(users.admin, await addSampleContacts(users)),
}
