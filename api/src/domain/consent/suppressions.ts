import { domainToASCII } from 'node:url'

import type { Suppression } from '@prisma/client'

import { type Actor, whereOwnedBy } from 'src/lib/actor'
import { db, type Tx } from 'src/lib/db'
import { invalid, notFound } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { email, validate } from 'src/lib/validation'

/** Parses a phone, an email or a domain, and normalizes it to the form that lookups use. */
function parseSuppression(typed: string): Pick<Suppression, 'kind' | 'value'> {
  if (/^[\d\s()+.-]+$/.test(typed))
    return { kind: 'phone', value: validate(phone(), typed, 'value') }
  if (/^[^*@].*@/.test(typed)) return { kind: 'email', value: validate(email(), typed, 'value') }

  const value = domainToASCII(
    typed.replace(/^(\*?@|\*\.|(https?:\/\/)?www\.|https?:\/\/)|\/$/gi, '')
  )
  if (!/^([a-z\d-]+\.)+[a-z][a-z\d-]+$/.test(value)) {
    throw invalid(
      'value',
      'Enter a phone number, an email address, or a domain such as example.com.'
    )
  }
  return { kind: 'domain', value }
}

export interface PhoneAndEmail {
  phone?: string | null
  email?: string | null
}

/** Returns the suppression values that would match a person. A domain covers its subdomains. */
export function toSuppressionValues({ phone, email }: PhoneAndEmail): string[] {
  const address = email?.trim().toLowerCase() ?? ''
  const labels = address.slice(address.lastIndexOf('@') + 1).split('.')
  const domains = labels.map((_, index) => labels.slice(index).join('.'))
  return [phone ?? '', address, ...domains].filter(Boolean)
}

export const isSuppressed = async (tx: Tx, recipient: PhoneAndEmail): Promise<boolean> =>
  (await tx.suppression.count({ where: { value: { in: toSuppressionValues(recipient) } } })) > 0

export async function createSuppression(
  actor: Actor,
  { value, note }: { value: string; note?: string | null }
): Promise<Suppression> {
  const [added] = await db.suppression.createManyAndReturn({
    data: { ...parseSuppression(value), note, byUserId: actor.id },
    skipDuplicates: true,
  })
  if (!added) throw invalid('value', "This is already on the brokerage's suppression list.")
  return added
}

export async function deleteSuppression(actor: Actor, id: string): Promise<void> {
  const { count } = await db.suppression.deleteMany({
    where: { id, byUserId: whereOwnedBy(actor) },
  })
  if (count === 0) throw notFound('entry')
}
