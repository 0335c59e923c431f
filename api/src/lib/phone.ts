import {
  type CountryCode,
  getCountryCallingCode,
  isSupportedCountry,
  parsePhoneNumberFromString,
} from 'libphonenumber-js'
import { z } from 'zod'

import { commaList, defineSettings } from './settings'
import type { Schema } from './validation'

const settings = defineSettings({
  PHONE_COUNTRIES: commaList()
    .refine(
      (codes): codes is CountryCode[] =>
        codes.length > 0 && codes.every((code) => isSupportedCountry(code)),
      'use two-letter country codes such as US,CA'
    )
    .default('US,CA'),
})

type ParsedPhone = { phone: string; problem?: never } | { phone?: never; problem: string }

/** Reads a number as people type it. One without a country code belongs to the first allowed country. */
export function parsePhone(typed: string): ParsedPhone {
  const allowed = settings().PHONE_COUNTRIES
  const number = typed.length <= 64 ? parsePhoneNumberFromString(typed, allowed[0]) : undefined
  // Canada has seven-digit 310 numbers, which take no texts and look like a forgotten area code.
  const isShort = number?.countryCallingCode === '1' && number.nationalNumber.length < 10
  if (!number?.isPossible() || isShort) {
    return { problem: 'Enter a phone number with its area code, such as (512) 555-0123.' }
  }
  // +1 also covers the Caribbean, so the country decides wherever the area code reveals one.
  const isAllowed = number.country
    ? allowed.includes(number.country)
    : allowed.some((country) => getCountryCallingCode(country) === number.countryCallingCode)
  return isAllowed
    ? { phone: number.number }
    : { problem: `Only numbers in these countries can be texted: ${allowed.join(', ')}.` }
}

/** Validates a phone number and converts it to E.164. */
export const phone = (): Schema<string> =>
  z.string().transform((typed, context) => {
    const reading = parsePhone(typed)
    if (reading.phone) return reading.phone
    context.addIssue({ code: 'custom', message: reading.problem })
    return z.NEVER
  })

export function formatPhone(e164: string): string {
  const number = parsePhoneNumberFromString(e164)
  if (!number) return e164
  return number.countryCallingCode === '1' ? number.formatNational() : number.formatInternational()
}
