import { mailSimulator } from '../mail/simulator'
import type { SandboxPart } from '../part'

export const contacts: SandboxPart = { simulators: [mailSimulator] }
