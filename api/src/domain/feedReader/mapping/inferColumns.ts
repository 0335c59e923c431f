import { LIST_SEPARATOR, type RawRecord } from '../formats/rawFeed'
import { toPlainText } from '../values/text'

import { type FeedField, FEED_FIELD_NAMES, FEED_FIELDS } from './fields/allFields'
import { isNeutralColumnName, matchColumnName, removeSharedWords } from './matchColumnName'
import { choosePhotoColumns } from './photoColumns'
import { isPrivateColumn } from './privateColumns'

export type ColumnGuess = { field: FeedField; column: string; confidence: number }

export const CERTAIN_CONFIDENCE = 0.75
const MIN_CONFIDENCE = 0.45
const VALUES_ONLY_CONFIDENCE = 0.55
const EMPTY_COLUMN_FACTOR = 0.8
const MIN_FALLBACK_CONFIDENCE = 0.72
const VALUES_EXAMINED = 60

/** Returns a column's non-empty values, using only the first item of a list. */
export function sampleColumnValues(rows: RawRecord['cells'][], column: number): string[] {
  const values: string[] = []
  for (const cells of rows) {
    const first = cells[column]?.split(LIST_SEPARATOR).find(Boolean)
    const value = first && toPlainText(first.slice(0, 500))
    if (value && values.push(value) === VALUES_EXAMINED) break
  }
  return values
}

function guessByName(column: string, shortName: string, values: string[]): ColumnGuess[] {
  const matches =
    shortName === column || isPrivateColumn(column)
      ? matchColumnName(column)
      : [...matchColumnName(column), ...matchColumnName(shortName)]
  return matches.map(({ field, score }) => {
    const fit = values.length ? FEED_FIELDS[field].scoreValues(values) : null
    // Values can confirm a doubtful name, but an empty column is judged by its name alone.
    const support =
      fit === null ? (score > 0.7 ? EMPTY_COLUMN_FACTOR : 0) : 0.42 + 0.58 * Math.min(1, fit / 0.9)
    return { field, column, confidence: score * support }
  })
}

function guessByValues(column: string, values: string[]): ColumnGuess[] {
  if (values.length === 0 || !isNeutralColumnName(column)) return []
  return FEED_FIELD_NAMES.filter(
    (field) => (FEED_FIELDS[field].scoreValuesAlone?.(values) ?? 0) >= 0.85
  ).map((field) => ({ field, column, confidence: VALUES_ONLY_CONFIDENCE }))
}

/** Pairs columns with fields, highest confidence first. */
export function inferColumns(columns: string[], rows: RawRecord['cells'][]): ColumnGuess[] {
  const values = columns.map((_, index) => sampleColumnValues(rows, index))
  const shortNames = removeSharedWords(columns)
  const chosen: ColumnGuess[] = []
  const used = new Set<string>()
  const isTaken = (field: FeedField): boolean => chosen.some((guess) => guess.field === field)
  const choose = (guess: ColumnGuess): void => {
    chosen.push(guess)
    used.add(guess.column)
  }

  const named = columns
    .flatMap((column, index) => guessByName(column, shortNames[index], values[index]))
    .filter(({ confidence }) => confidence >= MIN_CONFIDENCE)
    // Ties are sorted by name, so that the order of the columns never matters.
    .sort((a, b) => b.confidence - a.confidence || a.column.localeCompare(b.column, 'en'))
  for (const guess of named) {
    const { takesAll, hasFallbacks } = FEED_FIELDS[guess.field]
    const mayJoin = (takesAll || hasFallbacks) && guess.confidence >= MIN_FALLBACK_CONFIDENCE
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
    if (used.has(column) || matchColumnName(column).some(({ score }) => score > 0.7)) return
    const guess = guessByValues(column, values[index]).find(({ field }) =>
      field === 'MediaURL'
        ? !hasPhotos
        : !isTaken(field) && !(field === 'UnparsedAddress' && hasStreet)
    )
    if (guess) choose(guess)
  })

  const photos = chosen.filter(({ field }) => field === 'MediaURL')
  return [...chosen.filter((guess) => !photos.includes(guess)), ...choosePhotoColumns(photos)]
}

/** Maps columns that appear midway. It only adds guesses, so earlier rows keep their meaning. */
export function inferLateColumns(
  added: string[],
  cells: RawRecord['cells'],
  existing: ColumnGuess[]
): ColumnGuess[] {
  return inferColumns(added, [cells]).filter(({ field, confidence }) => {
    const { takesAll, hasFallbacks } = FEED_FIELDS[field]
    const isOpen = takesAll || hasFallbacks || !existing.some((guess) => guess.field === field)
    return isOpen && confidence >= CERTAIN_CONFIDENCE
  })
}
