import { parsePhoneNumberFromString } from 'libphonenumber-js'

import { readPhone } from 'src/lib/phone'

import type { OfferedPhone } from './entry'
import { isBlank, quote } from './values'

interface ChosenPhone {
  phone: string | null
  isMobile: boolean
  problems: string[]
}

const MOBILE = /mob|cell|celular|m[oó]vil|iphone|portable|handy|sms|text|whatsapp/i
const NO_PERSON_ANSWERS = /fax|pager/i
const SOMEONE_ELSES = /assistant|spouse|emergency/i
const SHARED = /work|business|office|company/i

const rank = (label: string): number => (MOBILE.test(label) ? 0 : SHARED.test(label) ? 2 : 1)

const SCIENTIFIC = /^(\d)[.,](\d+)E\+?(\d+)$/i

/** Removes the formatting that a spreadsheet adds when it treats a phone number as a quantity. */
function withoutNumberFormat(value: string): string {
  const [, lead, decimals, exponent] = SCIENTIFIC.exec(value) ?? []
  if (lead && decimals.length === Number(exponent)) return lead + decimals
  const whole = /^(\d{10,}|\d{1,3}([,.'’\s])\d{3}(?:\2\d{3}){2,})(?:[.,]0{1,2})?$/.exec(value)
  return whole ? whole[1].replace(/\D/g, '') : value
}

function readNumber(typed: string): { phone?: string; problem?: string } {
  const value = withoutNumberFormat(typed)
    .replace(/^tel:|;(ext|phone-context)=.*/gi, '')
    .replace(/^00(?=[1-9])/, '+')
  if (SCIENTIFIC.test(value)) {
    return {
      problem: `A spreadsheet shortened the phone number to ${quote(typed)}. Format the column as text and export again.`,
    }
  }
  const { phone, problem } = readPhone(value)
  // No North American area code starts with 0 or 1, so those are fillers such as 000-000-0000.
  if (phone && !/^\+1[01]/.test(phone)) return { phone }

  const foreign = value.length <= 64 ? parsePhoneNumberFromString(value) : undefined
  return foreign?.isValid()
    ? {
        phone: foreign.number,
        problem: `${quote(typed)} is kept, but cannot be texted. ${problem}`,
      }
    : { problem: `${quote(typed)} is not a phone number with its area code.` }
}

/** Splits a cell that holds several numbers. "512/555-0123" is still one number. */
function numbersIn(value: string): string[] {
  return value.split(/:::|[\r\n]/).flatMap((part) => {
    const pieces = part.split(/[;,/|]|\bor\b/)
    const whole = pieces.filter((piece) => piece.replace(/\D/g, '').length >= 10)
    return (whole.length > 1 ? whole : [part]).map((piece) => piece.normalize('NFKC').trim())
  })
}

/**
 * Chooses the first mobile number that can be texted, or else the one least likely to be shared.
 */
export function choosePhone(phones: OfferedPhone[]): ChosenPhone {
  const candidates = phones
    .filter(({ label }) => !SOMEONE_ELSES.test(label))
    .filter(({ label }) => MOBILE.test(label) || !NO_PERSON_ANSWERS.test(label))
    .flatMap(({ value, label }) =>
      numbersIn(value).map((typed) => ({
        typed,
        rank: Math.min(rank(label), MOBILE.test(typed) ? 0 : 2),
      }))
    )
    .filter(({ typed }) => !isBlank(typed))
    .sort((a, b) => a.rank - b.rank)
    .map(({ typed, rank }) => ({ ...readNumber(typed), rank }))

  const chosen = candidates.find(({ problem }) => !problem) ?? candidates.find(({ phone }) => phone)
  return {
    phone: chosen?.phone ?? null,
    isMobile: chosen?.rank === 0,
    problems: candidates.flatMap((candidate) =>
      candidate.problem && (candidate === chosen || !candidate.phone) ? candidate.problem : []
    ),
  }
}
