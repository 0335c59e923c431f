import type { SandboxPart } from '../part'
import { addSampleShowings } from '../samples/showings'

export const scheduling: SandboxPart = { addSampleData: addSampleShowings }
