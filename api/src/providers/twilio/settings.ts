import { z } from 'zod'

import { strongSecret } from 'src/lib/secrets'
import { defineSettings, origin, wholeNumber } from 'src/lib/settings'

export const ACCOUNT_SID_PATTERN = /^AC[0-9a-f]{32}$/i
export const SERVICE_SID_PATTERN = /^MG[0-9a-f]{32}$/i
export const E164_PATTERN = /^\+[1-9]\d{6,14}$/

export const TWILIO_ORIGIN = 'https://api.twilio.com'

export const twilioSettings = defineSettings({
  TWILIO_ACCOUNT_SID: z.string().regex(ACCOUNT_SID_PATTERN, 'use AC and 32 hex digits').optional(),
  TWILIO_AUTH_TOKEN: z.string().optional(),
  TWILIO_PHONE_NUMBER: z
    .string()
    .transform((typed) => typed.replace(/[\s().-]/g, ''))
    .refine(
      (number) => E164_PATTERN.test(number) || /^\d{5,6}$/.test(number),
      'use a short code, or a number with its country code such as +15125550100'
    )
    .optional(),
  TWILIO_MESSAGING_SERVICE_SID: z
    .string()
    .regex(SERVICE_SID_PATTERN, 'use MG and 32 hex digits')
    .optional(),
  TWILIO_API_URL: origin().default(TWILIO_ORIGIN),
  TWILIO_TIMEOUT_MS: wholeNumber(100, 60_000).default(15_000),
  TWILIO_WEBHOOK_USER: z
    .string()
    .regex(/^[^:]+$/, 'leave out the colon')
    .default('twilio'),
  TWILIO_WEBHOOK_PASSWORD: z.string().superRefine(strongSecret()).optional(),
})

export interface TwilioAccount {
  accountSid: string
  authToken: string
}

/** Returns null unless both the SID and the token are set. */
export function getMainTwilioAccount(): TwilioAccount | null {
  const { TWILIO_ACCOUNT_SID: accountSid, TWILIO_AUTH_TOKEN: authToken } = twilioSettings()
  return accountSid && authToken ? { accountSid, authToken } : null
}

/** Returns the settings that the brokerage's sender still needs. */
export function listMissingTwilioSettings(): string[] {
  const settings = twilioSettings()
  const needed = ['TWILIO_ACCOUNT_SID', 'TWILIO_AUTH_TOKEN', 'TWILIO_PHONE_NUMBER'] as const
  const given = {
    ...settings,
    TWILIO_PHONE_NUMBER: settings.TWILIO_PHONE_NUMBER ?? settings.TWILIO_MESSAGING_SERVICE_SID,
  }
  return needed.filter((name) => !given[name])
}
