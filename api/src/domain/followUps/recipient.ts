import type { FollowUp } from '@prisma/client'

import { fullName } from 'src/domain/contacts/names'
import { consentIn, isSuppressed, standingOf } from 'src/domain/messaging/consent'
import type { Tx } from 'src/lib/db'

import { connectedCrms } from './crm'
import type { Guest } from './meeting'
import type { Cause } from './reasons'

export type Recipient = Pick<FollowUp, 'name' | 'email' | 'phone' | 'contactId'>

/** Prefers the number from the form, or the contact's number if that one cannot receive texts. */
async function bestPhone(tx: Tx, { id, phone }: NonNullable<Guest['contact']>): Promise<string> {
  if (!id || !(await standingOf(tx, phone))?.flagCode) return phone
  return (await tx.contact.findUnique({ where: { id } }))?.phone ?? phone
}

export async function findRecipient(tx: Tx, agentId: string, guest: Guest): Promise<Recipient> {
  const { name, email, contact: known } = guest
  if (known) return { name, email, phone: await bestPhone(tx, known), contactId: known.id }
  const contacts = await tx.contact.findMany({
    where: { agentId, email },
    orderBy: { createdAt: 'asc' },
  })
  const contact = contacts.find(({ phone }) => phone) ?? contacts.at(0)
  return {
    name: (contact && fullName(contact)) || name,
    email,
    phone: contact?.phone ?? null,
    contactId: contact?.id ?? null,
  }
}

/** Returns why this person cannot be sent a follow-up, or null if they can. */
export async function objectionToRecipient(tx: Tx, followUp: FollowUp): Promise<Cause | null> {
  const { phone, contactId, crmAskedAt } = followUp
  if (await isSuppressed(tx, followUp)) return 'suppressed'
  if (!phone) {
    if (!crmAskedAt && connectedCrms().length > 0) return 'crm_lookup'
    return contactId ? 'no_mobile' : 'no_contact'
  }
  const consentState = await standingOf(tx, phone)
  const consent = consentIn(consentState)
  if (consent === 'opted_out' || consent === 'paused') return consent
  if (consentState?.flagCode) return 'no_mobile'
  return consent === 'granted' ? null : 'no_consent'
}
