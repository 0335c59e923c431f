import {
  type AttentionHandler,
  clearAttention,
  DISMISS_ACTION,
  raiseAttention,
} from 'src/domain/attention'
import { resumeSends, type SendChannel } from 'src/domain/outbox'
import { decrypt } from 'src/lib/crypto'
import { db, type Tx } from 'src/lib/db'
import { isEmailConfigured } from 'src/providers/email/settings'
import { sendMail } from 'src/providers/email/smtp'

import { EMAIL_CHANNEL } from './queueEmail'

const NOT_CONNECTED = 'Email is not connected.'

async function resumeAfterSuccess(tx: Tx): Promise<void> {
  await clearAttention(tx, EMAIL_CHANNEL)
  await resumeSends(tx, EMAIL_CHANNEL)
}

export const emailChannel: SendChannel = {
  name: EMAIL_CHANNEL,

  async prepare({ id }) {
    // The email is canceled, not paused, because a confirmation that arrives whenever email is
    // first connected would mislead.
    if (!isEmailConfigured()) return { drop: NOT_CONNECTED, reasonCode: 'email_not_connected' }
    const { to, subject, text } = await db.email.findUniqueOrThrow({ where: { id } })
    const mail = { id, to, subject: decrypt(subject), text: decrypt(text) }
    return {
      async call() {
        await sendMail(mail)
        return { record: resumeAfterSuccess }
      },
    }
  },

  // SMTP has no way to ask whether an email was accepted.
  verify: async () => 'unsure',

  async describe(tx, { id }) {
    const { to } = await tx.email.findUniqueOrThrow({ where: { id } })
    return { name: `Email to ${to}` }
  },

  async onChange(tx, { reasonCode }, failure) {
    const item = { key: EMAIL_CHANNEL, kind: EMAIL_CHANNEL, ownerId: null }
    if (reasonCode === 'email_not_connected') {
      await raiseAttention(tx, {
        ...item,
        title: 'An email was not sent',
        cause: `${NOT_CONNECTED} Set SMTP_URL and EMAIL_FROM, then restart Porchlight.`,
      })
    } else if (failure?.kind === 'reconnect') {
      await raiseAttention(tx, {
        ...item,
        title: 'Emails are paused',
        cause: `${failure.message} Correct the setting and restart Porchlight; the emails will then go out.`,
        actions: [{ id: 'retry', label: 'Try again' }, DISMISS_ACTION],
      })
    }
  },
}

export const resumePausedEmails: AttentionHandler = async (tx) => {
  await resumeSends(tx, EMAIL_CHANNEL)
}
