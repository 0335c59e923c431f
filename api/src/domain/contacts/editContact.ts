import type { Contact } from '@prisma/client'

import { changeConsent, grantConsent, loadConsentState } from 'src/domain/consent'
import type { Actor } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { conflict, invalid } from 'src/lib/errors'

import {
  type ContactDetails,
  fillBlankDetails,
  isSamePerson,
  lockMatchingContacts,
  pickContactDetails,
} from './contacts'
import { requireContact } from './findContacts'

function requirePhoneOrEmail({ phone, email }: ContactDetails): void {
  if (!phone && !email) throw invalid('phone', 'Give a phone number or an email address.')
}

/** Links each thread that began before the person was a contact to that contact. */
export async function linkThreadsToContacts(tx: Tx, agentId: string | null): Promise<void> {
  await tx.$executeRaw`
    update "Thread" thread set "contactId" = contact.id
    from "Contact" contact
    where thread."agentId" = ${agentId} and thread."contactId" is null
      and contact."agentId" = thread."agentId" and contact.phone = thread.phone`
}

const toAgentEvidence = (actor: Actor): { source: string; byUserId: string; agentId: string } => ({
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
  requirePhoneOrEmail(details)
  if (agreed && !phone) throw invalid('phone', 'Consent to texts needs a phone number.')

  return db.$transaction(async (tx) => {
    const known = (await lockMatchingContacts(tx, actor.id, details)).find((contact) => {
      const filled = fillBlankDetails(contact, details)
      const keepsAll = (!phone || filled.phone === phone) && (!email || filled.email === email)
      return keepsAll && isSamePerson(contact, details)
    })
    const contact = known
      ? await tx.contact.update({ where: { id: known.id }, data: fillBlankDetails(details, known) })
      : await tx.contact.create({ data: { agentId: actor.id, ...details } })
    await linkThreadsToContacts(tx, actor.id)
    if (agreed && phone) await grantConsent(tx, { phone, ...toAgentEvidence(actor) })
    return contact
  })
}

/** Updates a contact. Consent belongs to the phone number, so a new number starts without it. */
export async function editContact(
  contact: Contact,
  changes: Partial<ContactDetails>
): Promise<Contact> {
  requirePhoneOrEmail({ ...pickContactDetails(contact), ...changes })
  const edited = await db.contact.update({ where: { id: contact.id }, data: changes })
  await linkThreadsToContacts(db, contact.agentId)
  return edited
}

export const recordConsentByAgent = (
  actor: Actor,
  id: string,
  { agreed, note }: { agreed: boolean; note?: string | null }
): Promise<Contact> =>
  db.$transaction(async (tx) => {
    const contact = await requireContact(tx, actor, id)
    const { phone } = contact
    if (!phone) throw conflict('Consent belongs to a phone number, and this contact has none.')
    if (agreed && (await loadConsentState(tx, phone)) === 'opted_out') {
      throw conflict('They opted out. Only they can undo that, by texting START.')
    }
    const evidence = { phone, wording: note, ...toAgentEvidence(actor) }
    await changeConsent(tx, agreed ? 'granted' : 'opted_out', evidence)
    return contact
  })

/** Deletes the contact, but keeps their texts, showings and consent history. */
export async function deleteContactById(actor: Actor, id: string): Promise<void> {
  const contact = await requireContact(db, actor, id)
  await db.contact.deleteMany({ where: { id: contact.id } })
}
