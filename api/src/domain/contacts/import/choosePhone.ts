import { parsePhoneNumberFromString } from 'libphonenumber-js'

import { parsePhone } from 'src/lib/phone'

import { isEmptyOrPlaceholder, quoteCell, type RawPhone } from './rawContact'

interface ChosenPhone {
  phone: string | null
  isMobile: boolean
  problems: string[]
}

const MOBILE_LABEL = /mob|cell|celular|m[oó]vil|iphone|portable|handy|sms|text|whatsapp/i
const FAX_OR_PAGER_LABEL = /fax|pager/i
const OTHER_PERSON_LABEL = /assistant|spouse|emergency/i
const WORK_LABEL = /work|business|office|company/i

const rankLabel = (label: string): number =>
  MOBILE_LABEL.test(label) ? 0 : WORK_LABEL.test(label) ? 2 : 1

const SCIENTIFIC_NOTATION = /^(\d)[.,](\d+)E\+?(\d+)$/i

/** Removes the formatting that a spreadsheet adds when it treats a phone number as a quantity. */
function removeNumberFormat(value: string): string {
  const [, lead, decimals, exponent] = SCIENTIFIC_NOTATION.exec(value) ?? []
  if (lead && decimals.length === Number(exponent)) return lead + decimals
  const whole = /^(\d{10,}|\d{1,3}([,.'’\s])\d{3}(?:\2\d{3}){2,})(?:[.,]0{1,2})?$/.exec(value)
  return whole ? whole[1].replace(/\D/g, '') : value
}

function parseNumber(typed: string): { phone?: string; problem?: string } {
  const value = removeNumberFormat(typed)
    .replace(/^tel:|;(ext|phone-context)=.*/gi, '')
    .replace(/^00(?=[1-9])/, '+')
  if (SCIENTIFIC_NOTATION.test(value)) {
    return {
      problem: `A spreadsheet shortened the phone number to ${quoteCell(typed)}. Format the column as text and export again.`,
    }
  }
  const { phone, problem } = parsePhone(value)
  // No North American area code starts with 0 or 1, so those are fillers such as 000-000-0000.
  if (phone && !/^\+1[01]/.test(phone)) return { phone }

  const foreign = value.length <= 64 ? parsePhoneNumberFromString(value) : undefined
  return foreign?.isValid()
    ? {
        phone: foreign.number,
        problem: `${quoteCell(typed)} is kept, but cannot be texted. ${problem}`,
      }
    : { problem: `${quoteCell(typed)} is not a phone number with its area code.` }
}

/** Splits a cell that holds several numbers. "512/555-0123" is still one number. */
function splitNumbers(value: string): string[] {
  return value.split(/:::|[\r\n]/).flatMap((part) => {
    const pieces = part.split(/[;,/|]|\bor\b/)
    const whole = pieces.filter((piece) => piece.replace(/\D/g, '').length >= 10)
    return (whole.length > 1 ? whole : [part]).map((piece) => piece.normalize('NFKC').trim())
  })
}

/**
 * Chooses the first mobile number that can be texted, or else the one least likely to be shared.
 */
export function choosePhone(phones: RawPhone[]): ChosenPhone {
  const candidates = phones
    .filter(({ label }) => !OTHER_PERSON_LABEL.test(label))
    .filter(({ label }) => MOBILE_LABEL.test(label) || !FAX_OR_PAGER_LABEL.test(label))
    .flatMap(({ value, label }) =>
      splitNumbers(value).map((typed) => ({
        typed,
        rank: Math.min(rankLabel(label), MOBILE_LABEL.test(typed) ? 0 : 2),
      }))
    )
    .filter(({ typed }) => !isEmptyOrPlaceholder(typed))
    .sort((a, b) => a.rank - b.rank)
    .map(({ typed, rank }) => ({ ...parseNumber(typed), rank }))

  const chosen = candidates.find(({ problem }) => !problem) ?? candidates.find(({ phone }) => phone)
  return {
    phone: chosen?.phone ?? null,
    isMobile: chosen?.rank === 0,
    problems: candidates.flatMap((candidate) =>
      candidate.problem && (candidate === chosen || !candidate.phone) ? candidate.problem : []
    ),
  }
}
