import { domainToASCII } from 'node:url'

import type { Suppression } from '@prisma/client'

import type { Tx } from 'src/lib/db'
import { invalid } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { email, validate } from 'src/lib/validation'

/** Parses a phone, an email or a domain, and normalizes it to the form that lookups use. */
export function readSuppression(typed: string): Pick<Suppression, 'kind' | 'value'> {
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

export interface Recipient {
  phone?: string | null
  email?: string | null
}

/** Returns the suppression values that would match a person. A domain covers its subdomains. */
export function entriesCovering({ phone, email }: Recipient): string[] {
  const address = email?.trim().toLowerCase() ?? ''
  const labels = address.slice(address.lastIndexOf('@') + 1).split('.')
  const domains = labels.map((_, index) => labels.slice(index).join('.'))
  return [phone ?? '', address, ...domains].filter(Boolean)
}

export const isSuppressed = async (tx: Tx, recipient: Recipient): Promise<boolean> =>
  (await tx.suppression.count({ where: { value: { in: entriesCovering(recipient) } } })) > 0
