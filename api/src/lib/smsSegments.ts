import { SegmentedMessage } from 'sms-segments-calculator'

export const MAX_SMS_LENGTH = 1600

export interface SmsSize {
  segments: number
  encoding: 'GSM-7' | 'UCS-2'
  /** Lists, once each, the characters that force UCS-2. */
  costlyCharacters: string[]
}

export function measureSms(body: string): SmsSize {
  const message = new SegmentedMessage(body)
  return {
    segments: message.segmentsCount,
    encoding: message.encodingName,
    costlyCharacters: [...new Set(message.getNonGsmCharacters())],
  }
}
