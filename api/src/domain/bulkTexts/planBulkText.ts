import { setImmediate } from 'node:timers/promises'

import type { Contact } from '@prisma/client'

import { loadBrokerageName } from 'src/domain/accounts'
import { findTextBlocks, type TextBlockKind } from 'src/domain/consent'
import { CONTACT_NAME_ORDER, whereContactMatches } from 'src/domain/contacts'
import { renderLiquid, validateTemplate } from 'src/domain/templates'
import { db, type Tx } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { parsePhone } from 'src/lib/phone'
import { MAX_SMS_LENGTH, measureSms } from 'src/lib/smsSegments'

type BulkTextValues = Record<'firstName' | 'agentName' | 'brokerageName', string>

/** Returns the values that all recipients share. A missing first name renders as "Hi there". */
export async function loadBulkTextValues(tx: Tx, agentId: string): Promise<BulkTextValues> {
  const agent = await tx.user.findUniqueOrThrow({ where: { id: agentId } })
  return { firstName: 'there', agentName: agent.name, brokerageName: await loadBrokerageName(tx) }
}

export const renderBulkText = (
  template: string,
  common: BulkTextValues,
  { firstName }: Pick<Contact, 'firstName'>
): Promise<string> =>
  renderLiquid(template, { ...common, firstName: firstName ?? common.firstName })

export const MAX_BULK_RECIPIENTS = 10_000
const BATCH_SIZE = 500

export type BulkSkipReason =
  | TextBlockKind
  | 'no_phone'
  | 'country'
  | 'same_phone'
  | 'length'
  | 'changed'

export const BULK_SKIP_REASONS: Record<BulkSkipReason, string> = {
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
export interface BulkAudience {
  contactIds?: string[] | null
  search?: string | null
  exceptIds?: string[] | null
}

export interface PlannedText {
  contact: Contact
  skipped: BulkSkipReason | null
  body: string
  segments: number
}

/** Returns only the agent's own contacts, even for an admin, because replies go to the sender. */
export async function loadAudienceContacts(
  agentId: string,
  audience: BulkAudience
): Promise<Contact[]> {
  const { contactIds, search, exceptIds } = audience
  const contacts = await db.contact.findMany({
    where: contactIds
      ? { agentId, id: { in: contactIds } }
      : { agentId, id: { notIn: exceptIds ?? [] }, ...whereContactMatches(search) },
    orderBy: CONTACT_NAME_ORDER,
    take: MAX_BULK_RECIPIENTS + 1,
  })
  if (contactIds && contacts.length < new Set(contactIds).size) throw notFound('contact')
  if (contacts.length > MAX_BULK_RECIPIENTS)
    throw invalid('audience', 'Choose at most 10,000 contacts.')
  return contacts
}

/** Returns the reason to skip each contact that has a phone, by contact ID. */
async function findSkipReasons(
  contacts: Contact[]
): Promise<Map<string, BulkSkipReason | undefined>> {
  const skipReasons = new Map<string, BulkSkipReason | undefined>()
  const reachable = contacts.filter((c): c is Contact & { phone: string } => c.phone !== null)
  for (let start = 0; start < reachable.length; start += BATCH_SIZE) {
    const batch = reachable.slice(start, start + BATCH_SIZE)
    const found = await findTextBlocks(db, batch, 'bulk')
    batch.forEach(({ id, phone }, i) =>
      skipReasons.set(id, parsePhone(phone).problem ? 'country' : found[i]?.kind)
    )
  }
  return skipReasons
}

export const hasValidTextLength = (body: string): boolean =>
  body !== '' && body.length <= MAX_SMS_LENGTH

/**
 * Returns each contact's text, or the reason to skip them. `checkBeforeSend` checks each text again
 * when it is sent.
 */
export async function planBulkText(
  agentId: string,
  template: string,
  audience: BulkAudience
): Promise<PlannedText[]> {
  const common = await loadBulkTextValues(db, agentId)
  await validateTemplate(template, common)
  const contacts = await loadAudienceContacts(agentId, audience)
  const skipReasons = await findSkipReasons(contacts)

  const texts = new Map<string | null, { body: string; segments: number }>()
  async function renderForContact(contact: Contact): Promise<{ body: string; segments: number }> {
    const known = texts.get(contact.firstName)
    if (known) return known
    const body = await renderBulkText(template, common, contact)
    const text = { body, segments: measureSms(body).segments }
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
    const text = skipped ? null : await renderForContact(contact)
    if (text && hasValidTextLength(text.body)) {
      texted.add(contact.phone)
      plan.push({ contact, skipped: null, ...text })
    } else {
      plan.push({ contact, skipped: skipped ?? 'length', body: '', segments: 0 })
    }
  }
  return plan
}
