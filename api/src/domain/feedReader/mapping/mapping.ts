import type { ListingStatus } from '../listingRecord'
import { readStatus, toStatusKey } from '../values/status'

import type { MappingCorrections } from './corrections'
import { type FeedField, FEED_FIELD_NAMES } from './fields/allFields'
import { type ColumnGuess, CERTAIN_CONFIDENCE } from './inferColumns'
import { findColumnSeries } from './photoColumns'
import { isPrivateColumn } from './privateColumns'

/** Holds a run's sample as plain JSON, so that corrections can be previewed without the file. */
export type FeedSample = {
  format: string
  columns: string[]
  /** Holds the first records, with private columns left empty. */
  rows: string[][]
  guesses: ColumnGuess[]
  /** Counts every status in the whole feed, as read from `column`. */
  statuses: { column: string | null; counts: [code: string, count: number][] }
}

export type FieldMapping = {
  field: FeedField
  /** The first that has a value is read; photos and display flags are read from all. */
  columns: string[]
  confidence: number
  isCorrected: boolean
  isUncertain: boolean
}

export type StatusMapping = {
  code: string
  count: number
  status: ListingStatus | null
  isCorrected: boolean
  isUncertain: boolean
}

export type FeedMapping = {
  fields: FieldMapping[]
  statuses: StatusMapping[]
  /** Counts the fields and status codes that the agent should check. */
  uncertain: number
}

/**
 * Applies corrections. If a corrected column has left the feed, the guess is used and marked
 * uncertain.
 */
export function mapFields(
  columns: string[],
  guesses: ColumnGuess[],
  corrections: MappingCorrections
): FieldMapping[] {
  const claimed = new Set(Object.values(corrections.columns))
  return FEED_FIELD_NAMES.map((field) => {
    const chosen = corrections.columns[field]
    if (chosen === null || (chosen && columns.includes(chosen) && !isPrivateColumn(chosen))) {
      const series = !chosen
        ? []
        : field === 'MediaURL'
          ? findColumnSeries(chosen, columns)
          : [chosen]
      return { field, columns: series, confidence: 1, isCorrected: true, isUncertain: false }
    }
    const own = guesses.filter((guess) => guess.field === field && !claimed.has(guess.column))
    const confidence = own[0]?.confidence ?? 0
    const isUncertain = Boolean(chosen) || (own.length > 0 && confidence < CERTAIN_CONFIDENCE)
    return {
      field,
      columns: own.map(({ column }) => column),
      confidence,
      isCorrected: false,
      isUncertain,
    }
  })
}

export function mapStatus(
  code: string,
  { statuses }: MappingCorrections
): Omit<StatusMapping, 'code' | 'count'> {
  const key = toStatusKey(code)
  if (Object.hasOwn(statuses, key)) {
    return { status: statuses[key], isCorrected: true, isUncertain: false }
  }
  const parsed = readStatus(code)
  return { status: parsed?.status ?? null, isCorrected: false, isUncertain: !parsed?.isSure }
}

export function buildFeedMapping(
  fields: FieldMapping[],
  counts: [code: string, count: number][],
  corrections: MappingCorrections
): FeedMapping {
  const byKey = new Map<string, StatusMapping>()
  for (const [code, count] of counts) {
    const entry = byKey.get(toStatusKey(code)) ?? {
      code,
      count: 0,
      ...mapStatus(code, corrections),
    }
    byKey.set(toStatusKey(code), { ...entry, count: entry.count + count })
  }
  const statuses = [...byKey.values()].sort((one, other) => other.count - one.count)
  const uncertain = [...fields, ...statuses].filter(({ isUncertain }) => isUncertain).length
  return { fields, statuses, uncertain }
}
