import type { Contact } from '@prisma/client'

import { takeLock, type Tx } from 'src/lib/db'
import { formatPhone } from 'src/lib/phone'

import { formatFullName, mayBeSamePerson, splitName } from './names'

export type ContactDetails = Pick<Contact, 'firstName' | 'lastName' | 'email' | 'phone'>

export const formatContactName = (contact: ContactDetails): string =>
  formatFullName(contact) ||
  (contact.phone && formatPhone(contact.phone)) ||
  contact.email ||
  'No name'

export const MAX_CONTACT_NAME_LENGTH = 100

export function pickContactDetails({
  firstName,
  lastName,
  email,
  phone,
}: ContactDetails): ContactDetails {
  return { firstName, lastName, email, phone }
}

/**
 * Decides whether two records that share a phone or an email are one person. Colleagues share
 * numbers and families share addresses, so the names must not conflict. If the other detail
 * differs, both names must also be known.
 */
export function isSamePerson(a: ContactDetails, b: ContactDetails): boolean {
  const differs = (field: 'phone' | 'email'): boolean =>
    Boolean(a[field] && b[field] && a[field] !== b[field])
  if (!mayBeSamePerson(a, b)) return false
  return Boolean(formatFullName(a) && formatFullName(b)) || !(differs('phone') || differs('email'))
}

export const fillBlankDetails = (
  known: ContactDetails,
  incoming: ContactDetails
): ContactDetails => ({
  firstName: known.firstName ?? incoming.firstName,
  lastName: known.lastName ?? incoming.lastName,
  email: known.email ?? incoming.email,
  phone: known.phone ?? incoming.phone,
})

/**
 * Returns the contacts with the same phone or email. It locks both values, so that two requests
 * cannot add the same person.
 */
export async function lockMatchingContacts(
  tx: Tx,
  agentId: string | null,
  { phone, email }: ContactDetails
): Promise<Contact[]> {
  for (const value of [phone, email]) if (value) await takeLock(tx, `contact:${agentId}:${value}`)
  return tx.contact.findMany({
    where: { agentId, OR: [...(phone ? [{ phone }] : []), ...(email ? [{ email }] : [])] },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })
}

export interface ContactInput extends Partial<ContactDetails> {
  agentId: string | null
  /** Holds the full name when its parts are not known. */
  name?: string | null
}

export function toContactDetails(input: ContactInput): ContactDetails {
  const name = splitName(input.name ?? '')
  return {
    firstName: input.firstName || name.firstName,
    lastName: input.lastName || name.lastName,
    email: input.email?.toLowerCase() || null,
    phone: input.phone || null,
  }
}

/**
 * Finds the agent's contact by phone (E.164) or else by email, and fills in its blank fields, or
 * creates one. An email does not match a contact with a different phone or name.
 */
export async function upsertContact(tx: Tx, input: ContactInput): Promise<Contact> {
  const details = toContactDetails(input)
  const matches = await lockMatchingContacts(tx, input.agentId, details)
  const byPhone = matches.filter(({ phone }) => phone && phone === details.phone)
  const byEmail = matches.filter(({ phone }) => !phone || !details.phone)
  const nameMatches = (contact: Contact): boolean => mayBeSamePerson(contact, details)

  const known = byPhone.find(nameMatches) ?? byPhone[0] ?? byEmail.find(nameMatches)
  if (!known) return tx.contact.create({ data: { agentId: input.agentId, ...details } })
  if (!nameMatches(known)) return known
  return tx.contact.update({ where: { id: known.id }, data: fillBlankDetails(known, details) })
}
