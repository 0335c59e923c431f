import { SegmentedMessage } from 'sms-segments-calculator'

export const MAX_BODY_LENGTH = 1600

export interface BodySize {
  segments: number
  encoding: 'GSM-7' | 'UCS-2'
  /** Lists, once each, the characters that force UCS-2. */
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
