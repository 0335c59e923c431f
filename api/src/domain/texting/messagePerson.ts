import type { Message } from '@prisma/client'

import type { AttentionLink } from 'src/domain/attention'
import { formatContactName } from 'src/domain/contacts'
import type { Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'

export interface MessagePerson {
  phone: string
  name: string
  email: string | null
  /** Is true if the contact now has a different number, such as after a correction. */
  isFormerNumber?: boolean
}

type MessageAddresses = Pick<Message, 'purpose' | 'to' | 'from' | 'contactId'>

/** Returns the person at the other end of a message: a contact, a colleague, or only a number. */
export async function loadMessagePerson(tx: Tx, message: MessageAddresses): Promise<MessagePerson> {
  const { purpose, contactId } = message
  const phone = purpose === 'inbound' ? (message.from as string) : message.to
  if (!phone) return { phone, name: 'an erased contact', email: null }
  const contact = contactId && (await tx.contact.findUnique({ where: { id: contactId } }))
  if (contact) {
    const name = formatContactName({ ...contact, phone })
    const isOtherNumber = contact.phone !== phone && name !== formatPhone(phone)
    return { phone, name, email: contact.email, isFormerNumber: isOtherNumber }
  }
  const user =
    purpose === 'notice' ? await tx.user.findFirst({ where: { phone, deactivatedAt: null } }) : null
  return { phone, name: user?.name ?? formatPhone(phone), email: user?.email ?? null }
}

export const toMessageLink = (id: string): AttentionLink => ({
  path: `/messages/${id}`,
  label: 'Open the text',
})
