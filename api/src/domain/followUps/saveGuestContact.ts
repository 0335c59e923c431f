import { type ContactInput, toContactDetails, upsertContact } from 'src/domain/contacts'
import type { Tx } from 'src/lib/db'

/**
 * Saves a guest's number on a contact with their email address. A contact with the same number and
 * another address is left alone: it may be a partner, or have their personal address.
 */
export async function saveGuestContact(tx: Tx, guest: ContactInput): Promise<void> {
  const { agentId } = guest
  const details = toContactDetails(guest)
  const { email, phone } = details
  await upsertContact(tx, guest)
  if (!email || !phone) return
  const { count } = await tx.contact.updateMany({
    where: { agentId, email, OR: [{ phone: null }, { phone }] },
    data: { phone },
  })
  if (count === 0) await tx.contact.create({ data: { agentId, ...details } })
}
