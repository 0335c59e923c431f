import { addSampleShowings } from '../samples/showings'

import type { SandboxArea } from './sandboxArea'

export const showingsSandbox: SandboxArea = { addSampleData: addSampleShowings }
