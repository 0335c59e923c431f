import { createSend, type NewSend } from 'src/domain/outbox/sends'
import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

export { emailIsSetUp } from 'src/providers/email/settings'

/** Names both the channel and the connection that paused emails wait for. */
export const EMAIL = 'email'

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
    channel: EMAIL,
    connection: EMAIL,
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
