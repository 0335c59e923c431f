import { addSampleSellerData } from '../samples/sellers'

import type { SandboxArea } from './sandboxArea'

export const sellersSandbox: SandboxArea = { addSampleData: addSampleSellerData }
