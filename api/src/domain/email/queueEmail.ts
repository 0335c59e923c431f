import { createSend, type NewSend } from 'src/domain/outbox'
import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

/** Names both the channel and the connection that paused emails wait for. */
export const EMAIL_CHANNEL = 'email'

interface NewEmail extends Pick<NewSend, 'wantedSince' | 'condition'> {
  /** Queueing twice with the same key sends one email. */
  key: string
  /** Names the record that the email is about, such as "incident:<id>". */
  about?: string
  /** This user is notified if the email fails. Null means the admins. */
  ownerId: string | null
  to: string
  subject: string
  text: string
}

export async function queueEmail(tx: Tx, email: NewEmail): Promise<void> {
  const { key, about, ownerId, to, subject, text, wantedSince, condition } = email
  const { send, created } = await createSend(tx, {
    channel: EMAIL_CHANNEL,
    connection: EMAIL_CHANNEL,
    key,
    subject: about,
    ownerId,
    wantedSince,
    condition,
  })
  if (!created) return
  await tx.email.create({
    data: { id: send.id, to, subject: encrypt(subject), text: encrypt(text) },
  })
}
