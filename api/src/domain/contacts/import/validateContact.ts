import { email, line } from 'src/lib/validation'

import { type ContactDetails, MAX_CONTACT_NAME_LENGTH } from '../contacts'
import { type PersonName, splitName } from '../names'

import { choosePhone } from './choosePhone'
import { isEmptyOrPlaceholder, quoteCell, type RawContact } from './rawContact'

export interface ImportedContact extends ContactDetails {
  line: number
  isMobile: boolean
}

const emailSchema = email()
const namePartSchema = line(MAX_CONTACT_NAME_LENGTH)

function chooseEmail(cells: string[], problems: string[]): string | null {
  const addresses = cells
    // "Cruz, Ana <ana@example.com>" holds one address.
    .flatMap((cell) => cell.match(/(?<=<)[^<>]+(?=>)/g) ?? cell.split(/:::|[;,\r\n]|\s(?=\S+@)/))
    .map((value) => value.replace(/\p{Cf}|^\s*mailto:/giu, '').trim())
    .filter((value) => !isEmptyOrPlaceholder(value))
  let chosen: string | null = null
  for (const address of addresses) {
    const { data } = emailSchema.safeParse(address)
    if (data) chosen ??= data
    else problems.push(`${quoteCell(address)} is not an email address.`)
  }
  return chosen
}

function chooseName(entry: RawContact, problems: string[]): PersonName {
  const tidy = (text?: string | null): string | null => {
    const spaced = (text ?? '').normalize('NFC').replace(/[\s\u200b\ufeff]+/g, ' ')
    if (spaced.length > MAX_CONTACT_NAME_LENGTH)
      problems.push(`The name was cut to ${MAX_CONTACT_NAME_LENGTH} characters.`)
    return namePartSchema.safeParse(spaced.slice(0, MAX_CONTACT_NAME_LENGTH)).data ?? null
  }
  const given = { firstName: tidy(entry.firstName), lastName: tidy(entry.lastName) }
  // Address books show a nameless contact under its email or number.
  const shown = /@|^[\d\s()+.-]*$/.test(entry.fullName ?? '') ? '' : entry.fullName
  if (given.firstName || !shown) return given
  const split = splitName(tidy(shown) ?? '')
  return given.lastName && given.lastName !== split.lastName ? given : split
}

const MAX_VALUE_LENGTH = 1000

/** Validates an entry. It returns no contact if the entry has no usable phone or email. */
export function validateRawContact(entry: RawContact): {
  candidate?: ImportedContact
  problems: string[]
} {
  if (entry.problem) return { problems: [`${entry.problem} Skipped.`] }
  const values = [...entry.emails, ...entry.phones.map(({ value }) => value)]
  if (values.some((value) => value.length > MAX_VALUE_LENGTH)) {
    return { problems: ['A phone number or email address is over 1,000 characters. Skipped.'] }
  }

  const { phone, isMobile, problems } = choosePhone(entry.phones)
  const details = {
    ...chooseName(entry, problems),
    email: chooseEmail(entry.emails, problems),
    phone,
  }
  if (!details.phone && !details.email) {
    return { problems: [...problems, 'There is no usable phone number or email address. Skipped.'] }
  }
  return { candidate: { ...details, line: entry.line, isMobile }, problems }
}
