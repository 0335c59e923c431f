import type { SandboxPart } from '../part'
import { addSampleSale } from '../samples/sale'

export const selling: SandboxPart = { addSampleData: addSampleSale }
