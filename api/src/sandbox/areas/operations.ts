import { alertSimulator } from '../alerts/simulator'

import type { SandboxArea } from './sandboxArea'

export const operationsSandbox: SandboxArea = { simulators: [alertSimulator] }
