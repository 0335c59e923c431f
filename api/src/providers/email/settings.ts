import { z } from 'zod'

import { defineSettings, wholeNumber } from 'src/lib/settings'

function isSmtpUrl(value: string): boolean {
  try {
    return /^smtps?:\/\/[^/]/.test(decodeURIComponent(new URL(value).href))
  } catch {
    return false
  }
}

export const emailSettings = defineSettings({
  SMTP_URL: z
    .string()
    .refine(
      isSmtpUrl,
      'use an address such as smtp://user:password@mail.example.com:587, with the password percent-encoded'
    )
    .optional(),
  EMAIL_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/, 'use an address such as Office <office@example.com>')
    .optional(),
  SMTP_TIMEOUT_MS: wholeNumber(100, 120_000).default(20_000),
})

export function isEmailConfigured(): boolean {
  const { SMTP_URL, EMAIL_FROM } = emailSettings()
  return Boolean(SMTP_URL && EMAIL_FROM)
}
