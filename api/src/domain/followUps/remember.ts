import { detailsIn, type Sighting, upsertContact } from 'src/domain/contacts/contacts'
import type { Tx } from 'src/lib/db'

/**
 * Stores a guest's number where their email leads to it. A contact with that number and another
 * email is left alone: it may be a partner's, or have their private address.
 */
export async function rememberGuest(tx: Tx, seen: Sighting): Promise<void> {
  const { agentId } = seen
  const details = detailsIn(seen)
  const { email, phone } = details
  await upsertContact(tx, seen)
  if (!email || !phone) return
  const { count } = await tx.contact.updateMany({
    where: { agentId, email, OR: [{ phone: null }, { phone }] },
    data: { phone },
  })
  if (count === 0) await tx.contact.create({ data: { agentId, ...details } })
}
