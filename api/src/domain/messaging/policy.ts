import type { TextingPolicy } from '@prisma/client'

import type { Tx } from 'src/lib/db'

export const MICROS_PER_DOLLAR = 1_000_000

const DEFAULT_POLICY: TextingPolicy = {
  id: 1,
  quietFrom: '20:00',
  quietUntil: '09:00',
  segmentPriceMicros: 12_000,
  photoPriceMicros: 30_000,
  monthlyBudgetCents: null,
}

export const textingPolicy = async (tx: Tx): Promise<TextingPolicy> =>
  (await tx.textingPolicy.findUnique({ where: { id: 1 } })) ?? DEFAULT_POLICY
