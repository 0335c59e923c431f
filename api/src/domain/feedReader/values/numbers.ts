const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i
const NUMBER_IN_TEXT =
  /(-?)[$€£]?\s?(\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|\.\d+)(?:\s?(k|mm?|mil(?:lion)?)(?![a-z²\d]))?/i
const ACCOUNTING_NEGATIVE = /^(?:\(\$?[\d.,]+\)|[\d.,]+-)$/
const POINT_GROUPS = /^[1-9]\d{0,2}(?:\.\d{3})+$/
const COMMA_GROUPS = /^[1-9]\d{0,2}(?:,\d{3})+$/

function parseDigits(figure: string, isLarge: boolean): number {
  const text = figure.replace(/[ '’]|[.,]$/g, '')
  if (isLarge && (POINT_GROUPS.test(text) || COMMA_GROUPS.test(text))) {
    return Number(text.replace(/[.,]/g, ''))
  }
  // Whichever mark comes last is the decimal one.
  const isDecimalComma = text.lastIndexOf(',') > text.lastIndexOf('.')
  return Number(
    isDecimalComma ? text.replaceAll('.', '').replace(',', '.') : text.replaceAll(',', '')
  )
}

function readFirstNumber(text: string, isLarge: boolean): number | null {
  const match = NUMBER_IN_TEXT.exec(text.replace('\u2212', '-'))
  if (!match) return null
  const [, sign, figure, scale] = match
  const factor = !scale ? 1 : scale.toLowerCase() === 'k' ? 1e3 : 1e6
  const value = parseDigits(figure, isLarge && !scale) * factor
  if (!Number.isFinite(value)) return null
  const isNegative = (sign && match.index === 0) || ACCOUNTING_NEGATIVE.test(text)
  return isNegative ? -value : value
}

/** Reads a count or coordinate, where "2,5" and "2.500" both mean two and a half. */
export const readDecimal = (text: string): number | null =>
  PLAIN_NUMBER.test(text) ? Number(text) : readFirstNumber(text, false)

/** Reads a price or an area, where "350,000", "350.000" and "350K" all mean the same. */
export const readAmount = (text: string): number | null =>
  PLAIN_NUMBER.test(text) && !POINT_GROUPS.test(text) ? Number(text) : readFirstNumber(text, true)

export const keepIfInRange = (value: number | null, min: number, max: number): number | null =>
  value !== null && value >= min && value <= max ? value : null

export const roundTo = (value: number | null, places: number): number | null =>
  value === null ? null : Math.round(value * 10 ** places) / 10 ** places

/** Reads a price. Among words it must be large or have a dollar sign, unlike "Auction 28 May". */
export function readPrice(text: string): number | null {
  const sign = text.search(/\$ ?\d/)
  const isAmongWords = sign < 0 && /^\p{L}{4}/u.test(text)
  const amount = readAmount(sign > 1 ? text.slice(sign) : text)
  return roundTo(keepIfInRange(amount, isAmongWords ? 10_000 : 1, 2e9), 2)
}

export const readYear = (text: string): number | null =>
  roundTo(keepIfInRange(readAmount(text), 1600, 2100), 0)

const METRIC_AREA = /m²|\bm2\b|\dm2\b|sq\.? ?m|square ?met/i
const SQUARE_FEET_PER_METER = 10.7639
export const SQUARE_FEET_PER_ACRE = 43_560

export function readSquareFeet(text: string, units = ''): number | null {
  const factor = METRIC_AREA.test(`${text} ${units}`) ? SQUARE_FEET_PER_METER : 1
  const area = readAmount(text)
  return roundTo(keepIfInRange(area && area * factor, 50, 5e6), 0)
}

/** Restores an identifier that a spreadsheet formatted as 1234.0, 1,234 or 1.234E+3. */
export function readIdentifier(text: string): string {
  if (/^[\w-]*$/.test(text)) return text
  if (/^\d(?:\.\d+)?e\+?\d{1,2}$/i.test(text)) {
    const [, digits = '', exponent] = /^\d\.?(\d*)e\+?(\d+)$/i.exec(text) ?? []
    // Too few digits mean that the number was rounded, so the text is kept as it is.
    return digits.length >= Number(exponent) ? String(Number(text)) : text
  }
  if (/^\d{1,3}(?:([,. ])\d{3})(?:\1\d{3})*(?:[.,]00?)?$/.test(text)) {
    return text.replace(/[.,]00?$/, '').replace(/\D/g, '')
  }
  return text.replace(/^(\d+)[.,]0+$/, '$1')
}
