import type { Contact } from '@prisma/client'

import { changeConsent, consentOf, recordConsent } from 'src/domain/messaging/consent'
import type { Actor } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'

import { type ContactDetails, detailsOf, fillBlanks, isSamePerson, lockSharers } from './contacts'
import { findContact } from './search'

function requireReachable({ phone, email }: ContactDetails): void {
  if (!phone && !email) throw invalid('phone', 'Give a phone number or an email address.')
}

/** Links each thread that began before the person was a contact to that contact. */
export async function nameThreads(tx: Tx, agentId: string | null): Promise<void> {
  await tx.$executeRaw`
    update "Thread" thread set "contactId" = contact.id
    from "Contact" contact
    where thread."agentId" = ${agentId} and thread."contactId" is null
      and contact."agentId" = thread."agentId" and contact.phone = thread.phone`
}

const byHand = (actor: Actor): { source: string; byUserId: string; agentId: string } => ({
  source: 'agent',
  byUserId: actor.id,
  agentId: actor.id,
})

/**
 * Creates a contact, or updates the same person's existing one if no entered value would be lost.
 */
export function addContact(
  actor: Actor,
  details: ContactDetails,
  agreed: boolean
): Promise<Contact> {
  const { phone, email } = details
  requireReachable(details)
  if (agreed && !phone) throw invalid('phone', 'Consent to texts needs a phone number.')

  return db.$transaction(async (tx) => {
    const known = (await lockSharers(tx, actor.id, details)).find((contact) => {
      const filled = fillBlanks(contact, details)
      const keepsAll = (!phone || filled.phone === phone) && (!email || filled.email === email)
      return keepsAll && isSamePerson(contact, details)
    })
    const contact = known
      ? await tx.contact.update({ where: { id: known.id }, data: fillBlanks(details, known) })
      : await tx.contact.create({ data: { agentId: actor.id, ...details } })
    await nameThreads(tx, actor.id)
    if (agreed && phone) await recordConsent(tx, { phone, ...byHand(actor) })
    return contact
  })
}

/** Updates a contact. Consent belongs to the phone number, so a new number starts without it. */
export async function editContact(
  contact: Contact,
  changes: Partial<ContactDetails>
): Promise<Contact> {
  requireReachable({ ...detailsOf(contact), ...changes })
  const edited = await db.contact.update({ where: { id: contact.id }, data: changes })
  await nameThreads(db, contact.agentId)
  return edited
}

export const recordConsentByHand = (
  actor: Actor,
  id: string,
  { agreed, note }: { agreed: boolean; note?: string | null }
): Promise<Contact> =>
  db.$transaction(async (tx) => {
    const contact = await findContact(tx, actor, id)
    const { phone } = contact
    if (!phone) throw conflict('Consent belongs to a phone number, and this contact has none.')
    if (agreed && (await consentOf(tx, phone)) === 'opted_out') {
      throw conflict('They opted out. Only they can undo that, by texting START.')
    }
    const evidence = { phone, wording: note, ...byHand(actor) }
    await changeConsent(tx, agreed ? 'granted' : 'opted_out', evidence)
    return contact
  })
