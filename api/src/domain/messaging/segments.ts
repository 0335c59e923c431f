import type { TextingPolicy } from '@prisma/client'
import { SegmentedMessage } from 'sms-segments-calculator'

import type { Tx } from 'src/lib/db'

import { textingPolicy } from './policy'

export const MAX_BODY_LENGTH = 1600

export interface BodySize {
  segments: number
  encoding: 'GSM-7' | 'UCS-2'
  /** The characters that force UCS-2, each once. */
  costlyCharacters: string[]
}

export function measureBody(body: string): BodySize {
  const message = new SegmentedMessage(body)
  return {
    segments: message.segmentsCount,
    encoding: message.encodingName,
    costlyCharacters: [...new Set(message.getNonGsmCharacters())],
  }
}

/** In millionths of a dollar. A text with photos is billed as one, whatever its length. */
export const priceOf = (
  { segments, photoCount = 0 }: { segments: number; photoCount?: number },
  policy: TextingPolicy
): number => (photoCount > 0 ? policy.photoPriceMicros : segments * policy.segmentPriceMicros)

export async function sizeAndPrice(
  tx: Tx,
  body: string,
  photoCount = 0
): Promise<{ segments: number; photoCount: number; priceMicros: number }> {
  const size = { segments: measureBody(body).segments, photoCount }
  return { ...size, priceMicros: priceOf(size, await textingPolicy(tx)) }
}
