import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'

export interface ReceivedMail {
  id: string
  /** From its Message-ID. */
  sendId: string
  from: string
  to: string[]
  subject: string
  text: string
  receivedAt: string
}

export const mailBehavior = z.enum([
  'working',
  'busy',
  'hangs_up',
  'wrong_password',
  'unknown_address',
  'accepts_silently',
])

export interface Mailbox {
  behavior: z.infer<typeof mailBehavior>
  /** Oldest first. */
  mail: ReceivedMail[]
}

export const mailboxSettings = defineSettings({ SANDBOX_MAILBOX_URL: origin().optional() })
