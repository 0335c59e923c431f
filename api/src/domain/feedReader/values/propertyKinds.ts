import type { PropertyKind } from '../listingRecord'

import { readFlag } from './text'

/** The order matters, because "Residential Land" is land and "Townhouse" is not a house. */
const KIND_PATTERNS: [RegExp, PropertyKind][] = [
  [/town ?(house|home)|row ?(house|home)|twnh|^(th|twn)$/, 'townhouse'],
  [/condo|co-? ?op\b|^(cc|cnd|con)$/, 'condo'],
  [/multi|plex\b|income|\d ?(family|units)|^(mf|mlf)$/, 'multi_family'],
  [/manufactured|mobile|modular|^(mh|mbl)$/, 'manufactured'],
  [/apartment|^apt$/, 'apartment'],
  [/farm(?! ?house)|agricultur|^frm$/, 'farm'],
  [/\bland\b|\blots?\b|vacant|acreage|^(ld|lnd)$/, 'land'],
  [/commercial|office|retail|industrial|business|^(ci|com|cre)$/, 'commercial'],
  [/single|house|detached|\bsf[rhd]?\b/, 'house'],
]

const toLowerCaseWords = (text: string): string =>
  text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_.]/g, ' ')
    .toLowerCase()
    .trim()

export function readPropertyKind(text: string): PropertyKind | null {
  const words = toLowerCaseWords(text)
  return KIND_PATTERNS.find(([pattern]) => pattern.test(words))?.[1] ?? null
}

/** Returns true if a type, status or price says that the home is for rent. */
export function isRentalText(text: string): boolean {
  const words = toLowerCaseWords(text)
  if (/\bsale\b|lease ?(hold|option|purchase)|land lease/.test(words)) return false
  return /\b(rent(al|als|ed)?|lease[d]?|to let|per month|monthly)\b|\/ ?mo(nth)?\b|^(rn|rnt|rntd|lse|lsd|rlse|rr)$/.test(
    words
  )
}

const SHARED_OR_ABSENT =
  /communit|associat|shared|common|neighbo|\bhoa\b|\bno\b|\bnone\b|\bnot\b|room for|see remarks/i

/**
 * Reads a flag, a count or a description. A feature shared with the neighborhood does not count.
 */
export function hasFeature(text: string): boolean {
  const flag = readFlag(text)
  if (flag !== null || !text) return flag ?? false
  if (/^[\d.,]+$/.test(text)) return parseFloat(text) > 0
  return /private/i.test(text) ? !/\b(no|not)\b/i.test(text) : !SHARED_OR_ABSENT.test(text)
}
