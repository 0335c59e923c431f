import { alertSimulator } from '../alerts/simulator'
import type { SandboxPart } from '../part'

export const operations: SandboxPart = { simulators: [alertSimulator] }
