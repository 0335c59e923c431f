import { emailChannel, retryHeldEmails } from 'src/domain/email/channel'
import { EMAIL } from 'src/domain/email/email'

import type { Area } from './area'

export const contacts: Area = {
  channels: [emailChannel],
  attention: { [EMAIL]: retryHeldEmails },
}
