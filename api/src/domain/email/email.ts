import { createSend, type NewSend } from 'src/domain/outbox/sends'
import { encrypt } from 'src/lib/crypto'
import type { Tx } from 'src/lib/db'

export { emailIsSetUp } from 'src/providers/email/settings'

/** Names both the channel and the connection that held emails wait for. */
export const EMAIL = 'email'

export interface NewEmail extends Pick<NewSend, 'wantedSince' | 'condition'> {
  /** Asking twice with the same key sends one email. */
  key: string
  /** The record that it concerns, such as "incident:<id>". */
  about?: string
  /** Who is told if it fails; null for the admins. */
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
