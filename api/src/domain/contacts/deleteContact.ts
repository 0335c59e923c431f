import { findContact } from 'src/domain/contacts/search'
import type { Actor } from 'src/lib/actor'
import { db } from 'src/lib/db'

/** Deletes the contact, but keeps their texts, showings and consent history. */
export async function deleteContact(actor: Actor, id: string): Promise<void> {
  const contact = await findContact(db, actor, id)
  await db.contact.deleteMany({ where: { id: contact.id } })
}
