import { z } from 'zod'

import { defineSettings, origin } from 'src/lib/settings'

export interface ReceivedMail {
  id: string
  /** The send's ID is read from the Message-ID header. */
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
  /** The oldest email comes first. */
  mail: ReceivedMail[]
}

export const mailboxSettings = defineSettings({ SANDBOX_MAILBOX_URL: origin().optional() })
