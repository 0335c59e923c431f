import { setImmediate } from 'node:timers/promises'

import type { Contact } from '@prisma/client'

import { BY_NAME, matching } from 'src/domain/contacts/search'
import { type BarKind, barsTo } from 'src/domain/messaging/eligibility'
import { MAX_BODY_LENGTH, measureBody } from 'src/domain/messaging/segments'
import { checkWording } from 'src/domain/templates/wording'
import { db } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { readPhone } from 'src/lib/phone'

import { commonValues, personalize } from './wording'

export const MAX_RECIPIENTS = 10_000
const BATCH = 500

export type SkipReason = BarKind | 'no_phone' | 'country' | 'same_phone' | 'length' | 'changed'

export const SKIP_REASONS: Record<SkipReason, string> = {
  no_consent: 'Has not agreed to texts',
  opted_out: 'Opted out',
  paused: 'May have asked to stop',
  suppressed: 'On the suppression list',
  flagged: 'Texts to this number keep failing',
  no_phone: 'No phone number',
  country: 'In a country that cannot be texted',
  same_phone: 'Shares a number with another recipient',
  length: 'Their text would be empty or over 1,600 characters',
  changed: 'Deleted, or their number has changed',
}

/** Selects the listed contacts or, without a list, all that match the search except `exceptIds`. */
export interface Audience {
  contactIds?: string[] | null
  search?: string | null
  exceptIds?: string[] | null
}

export interface PlannedText {
  contact: Contact
  skipped: SkipReason | null
  body: string
  segments: number
}

/** Returns only the agent's own contacts, even for an admin, because replies go to the sender. */
export async function chosenContacts(agentId: string, audience: Audience): Promise<Contact[]> {
  const { contactIds, search, exceptIds } = audience
  const contacts = await db.contact.findMany({
    where: contactIds
      ? { agentId, id: { in: contactIds } }
      : { agentId, id: { notIn: exceptIds ?? [] }, ...matching(search) },
    orderBy: BY_NAME,
    take: MAX_RECIPIENTS + 1,
  })
  if (contactIds && contacts.length < new Set(contactIds).size) throw notFound('contact')
  if (contacts.length > MAX_RECIPIENTS) throw invalid('audience', 'Choose at most 10,000 contacts.')
  return contacts
}

/** Returns the reason to skip each contact that has a phone, by contact ID. */
async function barsOf(contacts: Contact[]): Promise<Map<string, SkipReason | undefined>> {
  const skipReasons = new Map<string, SkipReason | undefined>()
  const reachable = contacts.filter((c): c is Contact & { phone: string } => c.phone !== null)
  for (let start = 0; start < reachable.length; start += BATCH) {
    const batch = reachable.slice(start, start + BATCH)
    const found = await barsTo(db, batch, 'bulk')
    batch.forEach(({ id, phone }, i) =>
      skipReasons.set(id, readPhone(phone).problem ? 'country' : found[i]?.kind)
    )
  }
  return skipReasons
}

export const fitsInAText = (body: string): boolean => body !== '' && body.length <= MAX_BODY_LENGTH

/**
 * Returns each contact's text, or the reason to skip them. `checkBeforeSend` checks each text again
 * when it is sent.
 */
export async function planBulkText(
  agentId: string,
  wording: string,
  audience: Audience
): Promise<PlannedText[]> {
  const common = await commonValues(db, agentId)
  await checkWording(wording, common)
  const contacts = await chosenContacts(agentId, audience)
  const skipReasons = await barsOf(contacts)

  const texts = new Map<string | null, { body: string; segments: number }>()
  async function textFor(contact: Contact): Promise<{ body: string; segments: number }> {
    const known = texts.get(contact.firstName)
    if (known) return known
    const body = await personalize(wording, common, contact)
    const text = { body, segments: measureBody(body).segments }
    texts.set(contact.firstName, text)
    // Counting segments is slow, so this yields to other requests.
    await setImmediate()
    return text
  }

  const texted = new Set<string | null>()
  const plan: PlannedText[] = []
  for (const contact of contacts) {
    const block = contact.phone ? skipReasons.get(contact.id) : 'no_phone'
    const skipped = block ?? (texted.has(contact.phone) ? 'same_phone' : null)
    const text = skipped ? null : await textFor(contact)
    if (text && fitsInAText(text.body)) {
      texted.add(contact.phone)
      plan.push({ contact, skipped: null, ...text })
    } else {
      plan.push({ contact, skipped: skipped ?? 'length', body: '', segments: 0 })
    }
  }
  return plan
}
