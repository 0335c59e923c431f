import { decodeHTML } from 'entities'

const NEEDS_CLEANING = /[^\x20-\x7e]|[&<]| {2}/
const PLACEHOLDER =
  /^(?:n\/?a|nan|null|nil|undefined|unknown|not specified|tbd|<na>|#[a-z/\d]+[!?]|#n\/a|[-–—*?.]+)$/i
const TAG = /<(script|style)\b[^]*?<\/\1>|<\/?([a-z][a-z\d]*)(?:\s[^<>]*)?\/?>/gi
const INLINE_TAG = /^(a|b|i|u|em|strong|span|font)$/i
// This matches color codes, invisible marks (except the joiner in emoji) and lone surrogates.
const INVISIBLE = /\p{Cc}\[[\d;]*m|(?!\u200d)[\p{Cf}\p{Cs}\ufffd]/gu
const FULL_WIDTH = /[\uff01-\uff5e]/g
const SPREADSHEET_GUARD = /^(?:="(.*)"|'(\d[\d-]*))$/

const decodeEntities = (text: string): string =>
  text.includes('&') ? text.replace(/&#?\w+;/g, (entity) => decodeHTML(entity)) : text

/** Returns one line of plain text, which is empty for placeholders such as "N/A". */
export function toPlainText(raw: string): string {
  let text = raw
  if (NEEDS_CLEANING.test(text)) {
    // Entities are decoded twice, because feeds often escape text that was already escaped.
    text = decodeEntities(decodeEntities(text))
      .replace(TAG, (_tag, _block, name = '') => (INLINE_TAG.test(name) ? '' : ' '))
      .replace(INVISIBLE, '')
      .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
      .replace(/[\p{Cc}\s]{2,}|[^\S ]|\p{Cc}/gu, ' ')
      .normalize('NFC')
      .trim()
  }
  if (text.length > 20) return text
  return PLACEHOLDER.test(text) ? '' : text.replace(SPREADSHEET_GUARD, '$1$2')
}

const KEPT_IN_CAPITALS =
  /^(?:[NS][EW]|PO|US|FM|CR|SR|II|III|IV|LLC|PA|ISD|CISD|USD|UFSD|CSD|ERA|KW|RE|MAX|\d*[A-Z]?\d+[A-Z]?|[A-Z]+\d+)$/
const SMALL_WORD = /^(?:OF|THE|AND|AT|ON|IN|DE|DEL)$/

function capitalizeWord(word: string, at: number, text: string): string {
  if (KEPT_IN_CAPITALS.test(word)) return word
  const lower = word.toLowerCase()
  const isPossessive = word === 'S' && /['’]/.test(text[at - 1] ?? '')
  if (isPossessive || (SMALL_WORD.test(word) && /\p{L} $/u.test(text.slice(0, at)))) return lower
  if (/^MC../.test(word)) return `Mc${word[2]}${lower.slice(3)}`
  return word[0] + lower.slice(1)
}

/** Capitalizes a name written all in upper or all in lower case, and leaves any other as it is. */
export function toProperCase(name: string): string {
  const upper = name.toUpperCase()
  if (name !== upper && name !== name.toLowerCase()) return name
  return upper.replace(/[\p{L}\p{M}\d]+/gu, capitalizeWord)
}

const YES = /^(?:y|yes|t|true|-?1(?:\.0+)?|x|oui)\.?$/i
const NO = /^(?:n|no|f|false|0(?:\.0+)?|none|non)\.?$/i

export const readFlag = (text: string): boolean | null =>
  YES.test(text) ? true : NO.test(text) ? false : null
