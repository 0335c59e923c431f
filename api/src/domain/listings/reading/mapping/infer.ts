import { LIST_SEPARATOR, type RawRecord } from '../formats/raw'
import { plainText } from '../values/text'

import { type Field, FIELD_NAMES, FIELDS } from './fields'
import { isUninformative, nameMatches, withoutSharedWords } from './names'
import { bestPhotoColumns } from './photoColumns'
import { isPrivate } from './privacy'

export type Guess = { field: Field; column: string; confidence: number }

export const SURE_ENOUGH = 0.75
const WORTH_TRYING = 0.45
const BY_VALUES_ALONE = 0.55
const EMPTY_COLUMN = 0.8
const FALLBACK_SCORE = 0.72
const VALUES_EXAMINED = 60

/** Returns a column's non-empty values, using only the first item of a list. */
export function valuesOf(rows: RawRecord['cells'][], column: number): string[] {
  const values: string[] = []
  for (const cells of rows) {
    const first = cells[column]?.split(LIST_SEPARATOR).find(Boolean)
    const value = first && plainText(first.slice(0, 500))
    if (value && values.push(value) === VALUES_EXAMINED) break
  }
  return values
}

function byName(column: string, shortName: string, values: string[]): Guess[] {
  const matches =
    shortName === column || isPrivate(column)
      ? nameMatches(column)
      : [...nameMatches(column), ...nameMatches(shortName)]
  return matches.map(({ field, score }) => {
    const fit = values.length ? FIELDS[field].scoreValues(values) : null
    // Values can confirm a doubtful name, but an empty column is judged by its name alone.
    const support =
      fit === null ? (score > 0.7 ? EMPTY_COLUMN : 0) : 0.42 + 0.58 * Math.min(1, fit / 0.9)
    return { field, column, confidence: score * support }
  })
}

function byValues(column: string, values: string[]): Guess[] {
  if (values.length === 0 || !isUninformative(column)) return []
  return FIELD_NAMES.filter((field) => (FIELDS[field].scoreValuesAlone?.(values) ?? 0) >= 0.85).map(
    (field) => ({ field, column, confidence: BY_VALUES_ALONE })
  )
}

/** Pairs columns with fields, highest confidence first. */
export function inferColumns(columns: string[], rows: RawRecord['cells'][]): Guess[] {
  const values = columns.map((_, index) => valuesOf(rows, index))
  const shortNames = withoutSharedWords(columns)
  const chosen: Guess[] = []
  const used = new Set<string>()
  const isTaken = (field: Field): boolean => chosen.some((guess) => guess.field === field)
  const choose = (guess: Guess): void => {
    chosen.push(guess)
    used.add(guess.column)
  }

  const named = columns
    .flatMap((column, index) => byName(column, shortNames[index], values[index]))
    .filter(({ confidence }) => confidence >= WORTH_TRYING)
    // Ties are sorted by name, so that the order of the columns never matters.
    .sort((a, b) => b.confidence - a.confidence || a.column.localeCompare(b.column, 'en'))
  for (const guess of named) {
    const { takesAll, hasFallbacks } = FIELDS[guess.field]
    const mayJoin = (takesAll || hasFallbacks) && guess.confidence >= FALLBACK_SCORE
    if (!used.has(guess.column) && (mayJoin || !isTaken(guess.field))) choose(guess)
  }

  // A bare "id" beside the feed's own key is that key again, not an MLS number.
  const weakId = chosen.findIndex(
    ({ field, confidence }) => field === 'ListingId' && confidence < 0.62
  )
  if (weakId >= 0 && isTaken('ListingKey')) chosen.splice(weakId, 1)

  const hasStreet = isTaken('StreetName')
  const hasPhotos = isTaken('MediaURL')
  columns.forEach((column, index) => {
    if (used.has(column) || nameMatches(column).some(({ score }) => score > 0.7)) return
    const guess = byValues(column, values[index]).find(({ field }) =>
      field === 'MediaURL'
        ? !hasPhotos
        : !isTaken(field) && !(field === 'UnparsedAddress' && hasStreet)
    )
    if (guess) choose(guess)
  })

  const photos = chosen.filter(({ field }) => field === 'MediaURL')
  return [...chosen.filter((guess) => !photos.includes(guess)), ...bestPhotoColumns(photos)]
}

/** Maps columns that appear midway. It only adds guesses, so earlier rows keep their meaning. */
export function inferLateColumns(
  added: string[],
  cells: RawRecord['cells'],
  existing: Guess[]
): Guess[] {
  return inferColumns(added, [cells]).filter(({ field, confidence }) => {
    const { takesAll, hasFallbacks } = FIELDS[field]
    const isOpen = takesAll || hasFallbacks || !existing.some((guess) => guess.field === field)
    return isOpen && confidence >= SURE_ENOUGH
  })
}
