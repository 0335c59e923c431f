import type { TextingPolicy } from '@prisma/client'

import { findPhoneTimeZones, skipQuietHours } from 'src/domain/consent'
import type { Tx } from 'src/lib/db'
import { measureSms } from 'src/lib/smsSegments'

export const MICROS_PER_DOLLAR = 1_000_000

const DEFAULT_POLICY: TextingPolicy = {
  id: 1,
  quietFrom: '20:00',
  quietUntil: '09:00',
  segmentPriceMicros: 12_000,
  photoPriceMicros: 30_000,
  monthlyBudgetCents: null,
}

export const loadTextingPolicy = async (tx: Tx): Promise<TextingPolicy> =>
  (await tx.textingPolicy.findUnique({ where: { id: 1 } })) ?? DEFAULT_POLICY

interface TextingPolicyInDollars {
  quietFrom: string
  quietUntil: string
  segmentPrice: number
  photoPrice: number
  monthlyBudget?: number | null
}

export const toPolicyInDollars = (policy: TextingPolicy): TextingPolicyInDollars => ({
  quietFrom: policy.quietFrom,
  quietUntil: policy.quietUntil,
  segmentPrice: policy.segmentPriceMicros / MICROS_PER_DOLLAR,
  photoPrice: policy.photoPriceMicros / MICROS_PER_DOLLAR,
  monthlyBudget: policy.monthlyBudgetCents && policy.monthlyBudgetCents / 100,
})

export async function saveTextingPolicy(tx: Tx, policy: TextingPolicyInDollars): Promise<void> {
  const data = {
    quietFrom: policy.quietFrom,
    quietUntil: policy.quietUntil,
    segmentPriceMicros: Math.round(policy.segmentPrice * MICROS_PER_DOLLAR),
    photoPriceMicros: Math.round(policy.photoPrice * MICROS_PER_DOLLAR),
    monthlyBudgetCents: policy.monthlyBudget ? Math.round(policy.monthlyBudget * 100) : null,
  }
  await tx.textingPolicy.upsert({ where: { id: 1 }, create: data, update: data })
}

/** Returns the price in millionths of a dollar. A text with photos has one price at any length. */
export const getTextPrice = (
  { segments, photoCount = 0 }: { segments: number; photoCount?: number },
  policy: TextingPolicy
): number => (photoCount > 0 ? policy.photoPriceMicros : segments * policy.segmentPriceMicros)

export async function measureAndPriceText(
  tx: Tx,
  body: string,
  photoCount = 0
): Promise<{ segments: number; photoCount: number; priceMicros: number }> {
  const size = { segments: measureSms(body).segments, photoCount }
  return { ...size, priceMicros: getTextPrice(size, await loadTextingPolicy(tx)) }
}

/** Returns `moment`, or the end of the recipient's quiet hours if it falls within them. */
export async function findTimeOutsideQuietHours(
  tx: Tx,
  phone: string,
  moment: Date,
  fallbackZone: string
): Promise<Date> {
  const zones = await findPhoneTimeZones(phone)
  return skipQuietHours(
    moment,
    zones.length > 0 ? zones : [fallbackZone],
    await loadTextingPolicy(tx)
  )
}
