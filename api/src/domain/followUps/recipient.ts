import type { FollowUp } from '@prisma/client'

import { findPhoneStanding, isSuppressed, toConsentState } from 'src/domain/consent'
import { formatFullName } from 'src/domain/contacts'
import type { Tx } from 'src/lib/db'

import type { FollowUpCause } from './causes'
import { listConnectedCrms } from './crm'
import type { Guest } from './meetings/meeting'

type FollowUpRecipient = Pick<FollowUp, 'name' | 'email' | 'phone' | 'contactId'>

/** Prefers the number from the form, or the contact's number if that one cannot receive texts. */
async function choosePhone(tx: Tx, { id, phone }: NonNullable<Guest['contact']>): Promise<string> {
  if (!id || !(await findPhoneStanding(tx, phone))?.flagCode) return phone
  return (await tx.contact.findUnique({ where: { id } }))?.phone ?? phone
}

export async function findFollowUpRecipient(
  tx: Tx,
  agentId: string,
  guest: Guest
): Promise<FollowUpRecipient> {
  const { name, email, contact: known } = guest
  if (known) return { name, email, phone: await choosePhone(tx, known), contactId: known.id }
  const contacts = await tx.contact.findMany({
    where: { agentId, email },
    orderBy: { createdAt: 'asc' },
  })
  const contact = contacts.find(({ phone }) => phone) ?? contacts.at(0)
  return {
    name: (contact && formatFullName(contact)) || name,
    email,
    phone: contact?.phone ?? null,
    contactId: contact?.id ?? null,
  }
}

/** Returns why this person cannot be sent a follow-up, or null if they can. */
export async function findRecipientBlocker(
  tx: Tx,
  followUp: FollowUp
): Promise<FollowUpCause | null> {
  const { phone, contactId, crmAskedAt } = followUp
  if (await isSuppressed(tx, followUp)) return 'suppressed'
  if (!phone) {
    if (!crmAskedAt && listConnectedCrms().length > 0) return 'crm_lookup'
    return contactId ? 'no_mobile' : 'no_contact'
  }
  const consentState = await findPhoneStanding(tx, phone)
  const consent = toConsentState(consentState)
  if (consent === 'opted_out' || consent === 'paused') return consent
  if (consentState?.flagCode) return 'no_mobile'
  return consent === 'granted' ? null : 'no_consent'
}
