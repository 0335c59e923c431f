import { toPlainText } from './text'

const MAX_LENGTH = 10_000

const ACCESS_DETAIL = new RegExp(
  [
    String.raw`\b(?:lock ?-?box|key ?box|key ?safe|supra\b|sentri ?lock|showing ?time|showing instr|cbs\b)`,
    String.raw`\b(?:gate|door|alarm|entry|access|garage|keypad|lock|security|building) ?(?:code|combo|pin)s?\b(?!-| compl)`,
    String.raw`\b(?<!(?:zip|postal|area|zoning|tax) )(?:(?:pass)?code|combo|combination|pin|password|keypad|lbx?|l/b)\b\W{0,3}(?:(?:is|no|number|for|to|at|on|the|gate|door|front|back|side|entry)\W{1,3}){0,5}[a-z]?\d[\d -]{2}`,
    String.raw`\b(?:gate|alarm|door)(?: is)? ?[:#*=]*\s?[#*]?\d{4,6}\b(?! ?s[qf])`,
    String.raw`\bkeys? (?:is |are )?(?:hidden|under|beneath|behind|in the|inside|at the|with)\b`,
    String.raw`\b(?:owner|seller|tenant|occupant)(?:'?s)?(?: name| phone| cell)? ?:`,
    String.raw`\b(?:agents? only|(?:agent|broker|private|confidential) (?:remarks?|notes?))\b`,
    // This matches phone numbers and email addresses, which MLS rules ban from public remarks.
    String.raw`\b\d{3}\)?[-. /]{0,2}\d{3}[-. ]?\d{4}\b|\b\d{3}[-.]\d{4}\b(?! ?s[qf])|@[\w-]+\.[a-z]`,
  ].join('|'),
  'i'
)
const SENTENCE_END = /(?<=[.!?;])(?<!\b(?:mrs?|ms|dr|st|no)\.)\s+(?=\p{L})/iu
const LOOSE_CODE = /^(?:\S+ ){0,3}[#*]?\d{3,8}[#*]?\W*$/

/** Keeps the clauses before the detail: remarks are often one long sentence of commas. */
function keepClausesBefore(sentence: string, at: number): string {
  const clauses = sentence
    .slice(0, at)
    .split(/(?<=,) | - /)
    .slice(0, -1)
  while (/\d{3}|call|text|contact|owner|seller|tenant/i.test(clauses.at(-1) ?? '')) clauses.pop()
  return clauses.length > 1 ? clauses.join(' ').replace(/,?$/, '.') : ''
}

function removeAccessDetails(text: string): string {
  let followsDetail = false
  const kept = text.split(SENTENCE_END).map((sentence) => {
    const at = sentence.search(ACCESS_DETAIL)
    const isLooseCode = followsDetail && LOOSE_CODE.test(sentence)
    followsDetail = at >= 0
    return isLooseCode ? '' : at < 0 ? sentence : keepClausesBefore(sentence, at)
  })
  return kept.filter(Boolean).join(' ')
}

/**
 * Returns plain text without sentences that give access codes, key locations or contact details.
 */
export function toPublicRemarks(raw: string): string | null {
  const text = toPlainText(raw.slice(0, MAX_LENGTH))
  return (ACCESS_DETAIL.test(text) ? removeAccessDetails(text) : text) || null
}
