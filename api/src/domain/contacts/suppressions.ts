import { domainToASCII } from 'node:url'

import type { Suppression } from '@prisma/client'

import { invalid } from 'src/lib/errors'
import { phone } from 'src/lib/phone'
import { email, validate } from 'src/lib/validation'

/** Tells a phone, an email and a domain apart, and spells each as the gate looks it up. */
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
