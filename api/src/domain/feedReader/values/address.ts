import { readIdentifier } from './numbers'
import { toStateCode } from './states'
import { toProperCase } from './text'

type AddressParts = {
  street: string
  city: string
  state: string
  postalCode: string
}

export const STREET_SUFFIX =
  'st|street|ave?|avenue|rd|road|dr|drive|ln|lane|blvd|boulevard|ct|court|cir|circle|pl|place|' +
  'way|wy|ter|terr|terrace|trl|trail|pkwy|parkway|hwy|highway|loop|cv|cove|cres|crescent|sq|' +
  'square|aly|alley|pike|path|xing|crossing'
const ALL_CAPS_WORD = new RegExp(`\\b(?:[A-Z]{4,}|${STREET_SUFFIX.toUpperCase()})\\b`, 'g')
const UNIT_WORD = '#|(?:unit|apt|apartment|ste|suite|lot|ph|fl|floor|bldg|spc|space)\\b\\.?'
const HAS_UNIT = new RegExp(`(?:^|[\\s,])(?:${UNIT_WORD})`, 'i')
const STARTS_AS_UNIT = new RegExp(`^(?:${UNIT_WORD}|\\d+[a-z]?$|[a-z]\\d*$)`, 'i')
const STREET_THEN_CITY = new RegExp(
  `^(\\S+ .+? (?:${STREET_SUFFIX})\\.?(?: (?:[NS][EW]|[NSEW]))?(?: (?:${UNIT_WORD}) ?\\S+)?) (\\D+)$`,
  'i'
)
const COUNTRY = /[, ]+(?:usa?|united states(?: of america)?|canada)$/i
const POSTAL_AT_END = /[, ]+(\d{5}(?:-\d{4})?|[a-z]\d[a-z] ?\d[a-z]\d|\d{4})$/i
const HIDDEN_ADDRESS = /undisclosed|not (?:available|disclosed|provided)|withheld|upon request/i
const CANADIAN_POSTAL = /^([a-z]\d[a-z])[ -]?(\d[a-z]\d)$/i

/** Restores the leading zeros that spreadsheets drop, unless the state is outside North America. */
export function readPostalCode(text: string, isAbroad = false): string | null {
  const code = readIdentifier(text)
  if (/^\d{5}$/.test(code)) return code === '00000' ? null : code
  if (CANADIAN_POSTAL.test(code)) return code.toUpperCase().replace(CANADIAN_POSTAL, '$1 $2')
  if (isAbroad) return code
  const [, zip, plusFour] = /^(\d{3,5})(?:[- ]?(\d{4})|-)?$/.exec(code) ?? []
  if (!zip) return null
  return zip.padStart(5, '0') + (plusFour && plusFour !== '0000' ? `-${plusFour}` : '')
}

/** Splits a state's code or name off the end of the text. */
function takeState(text: string, isCertain: boolean): [rest: string, state: string] {
  for (const pattern of [/,\s*([^,]+)$/, / (\S+ \S+)$/, / (\S+)$/]) {
    const match = pattern.exec(text)
    const state = match && toStateCode(match[1])
    if (!match || !state) continue
    const rest = text.slice(0, match.index)
    // "Ct" and "NE" also end streets, and "Washington" is also a city.
    const isCode = /^[A-Z]{2}$/.test(match[1]) && match[1] !== 'CT' && match[1] !== 'NE'
    const followsCity = rest.includes(',') && (isCode || match[0].startsWith(','))
    if (isCertain || followsCity) return [rest, state]
  }
  return [text, '']
}

function removeEnding(text: string, ending: string): string | null {
  const at = text.length - ending.length
  const hasEnding = ending && text.slice(at).toLowerCase() === ending.toLowerCase()
  return hasEnding && /^\S+ \S.*[, ]$/.test(text.slice(0, at)) ? text.slice(0, at) : null
}

/** Splits "12 Elm St, Apt 4, Salem, MA 01970". A plain street line comes back as the street. */
export function splitAddress(whole: string, knownCity = ''): AddressParts {
  const parts = { street: whole, city: '', state: '', postalCode: '' }
  if (!/[,|]|\d{4}$|\d[a-z]\d$/i.test(whole)) return parts

  const text = whole.replaceAll('|', ',').replace(COUNTRY, '')
  const postal = POSTAL_AT_END.exec(text)
  const beforePostal = postal ? text.slice(0, postal.index) : text
  const isZip = Boolean(postal && postal[1].length > 4)
  const [beforeState, state] = takeState(beforePostal, isZip)
  const isPostal = state || (isZip && /,/.test(text) && !/(#|unit|apt\.?)$/i.test(beforePostal))
  parts.state = state
  parts.postalCode = postal && isPostal ? postal[1] : ''

  const rest = (isPostal ? beforeState : text).replace(/[, ]+$/, '')
  const pieces = rest.split(/\s*,\s*/).filter(Boolean)
  const beforeCity = removeEnding(rest, knownCity)
  if (
    pieces.length > 1 &&
    !STARTS_AS_UNIT.test(pieces[pieces.length - 1]) &&
    !/^\d+$/.test(pieces.slice(0, -1).join(''))
  ) {
    parts.city = pieces.pop() ?? ''
    parts.street = pieces.join(' ')
  } else if (beforeCity && isPostal) {
    parts.street = beforeCity.trim()
  } else {
    const line = pieces.join(' ')
    const [, street = line, city = ''] = (state && STREET_THEN_CITY.exec(line)) || []
    Object.assign(parts, /\d/.test(line) || !state ? { street, city } : { street: '', city: line })
  }
  return parts
}

type StreetParts = {
  number: string
  before: string
  name: string
  suffix: string
  after: string
}

export function joinStreet({ number, before, name, suffix, after }: StreetParts): string {
  if (!name) return ''
  const lower = ` ${name.toLowerCase()} `
  // The name often repeats the parts that have columns of their own.
  const lead = [number, before].filter(
    (part) => part && !lower.startsWith(` ${part.toLowerCase()} `)
  )
  const tail = [suffix, after].filter((part) => part && !lower.endsWith(` ${part.toLowerCase()} `))
  return [...lead, ...[name, ...tail].map(toProperCase)].join(' ')
}

/** Returns the street line for display, or null if the feed withholds it. */
export function formatStreetLine(street: string, unit: string): string | null {
  if (!/\p{L}/u.test(street) || HIDDEN_ADDRESS.test(street)) return null
  const line = toProperCase(street).replace(ALL_CAPS_WORD, toProperCase)
  if (!unit || /^(0|none)$/i.test(unit) || HAS_UNIT.test(line)) return line
  const bare = unit.replace(HAS_UNIT, '').trim().toLowerCase()
  const lower = line.toLowerCase()
  const isIncluded =
    lower.endsWith(` ${bare}`) || lower.replace(/ ?[-/]/, '-').startsWith(`${bare}-`)
  if (isIncluded) return line
  return `${line} ${HAS_UNIT.test(unit) ? toProperCase(unit) : `#${unit}`}`
}
