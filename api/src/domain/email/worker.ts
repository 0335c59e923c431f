import type { AreaWorker } from 'src/domain/outbox'

import { emailChannel, resumePausedEmails } from './emailChannel'
import { EMAIL_CHANNEL } from './queueEmail'

export const emailWorker: AreaWorker = {
  channels: [emailChannel],
  attention: { [EMAIL_CHANNEL]: resumePausedEmails },
}
