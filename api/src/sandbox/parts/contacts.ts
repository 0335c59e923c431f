import { mailSimulator } from '../mail/simulator'
import type { SandboxPart } from '../part'
import { addSampleContacts } from '../samples/contacts'
import { addMessageHistory } from '../samples/messageHistory'

export const contacts: SandboxPart = {
  simulators: [mailSimulator],
  addSampleData: async (people) => addMessageHistory(people.admin, await addSampleContacts(people)),
}
