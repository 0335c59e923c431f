import { LIST_SEPARATOR } from './formats/raw'
import type { Corrections } from './mapping/corrections'
import { type FeedSample, mapFields, type Mapping, mappingOf } from './mapping/mapping'
import { isPrivate } from './mapping/privacy'
import { normaliser } from './normalise'
import { Access, type Cells } from './normalise/access'
import type { ListingRecord } from './record'

const KEPT_ROWS = 20
const KEPT_CHARACTERS = 1000
const KEPT_ITEMS = 5
const MAX_STATUS_CODES = 100

// PostgreSQL cannot store NUL or half a character in JSON.
const kept = (cell = ''): string =>
  cell
    .split(LIST_SEPARATOR, KEPT_ITEMS)
    .join(LIST_SEPARATOR)
    .slice(0, KEPT_CHARACTERS)
    .replace(/[\0\p{Cs}]/gu, '')

export function sampleRows(columns: string[], rows: Cells[]): string[][] {
  const hidden = columns.map(isPrivate)
  return rows
    .slice(0, KEPT_ROWS)
    .map((cells) => hidden.map((isHidden, index) => (isHidden ? '' : kept(cells[index]))))
}

export function countStatus(counts: Map<string, number>, code: string | null): void {
  if (!code) return
  const count = counts.get(code) ?? 0
  if (count > 0 || counts.size < MAX_STATUS_CODES) counts.set(code, count + 1)
}

/** Reads the sample's records with these corrections. */
export function previewSample(
  sample: FeedSample,
  corrections: Corrections
): { mapping: Mapping; records: ListingRecord[] } {
  const fields = mapFields(sample.columns, sample.guesses, corrections)
  const mapped = new Access(sample.columns, fields, corrections, sample.rows)
  const normalize = normaliser(mapped)
  const records = sample.rows.map((cells, index) => normalize({ cells }, index + 1))

  const inSample = new Map<string, number>()
  for (const { statusCode } of records) countStatus(inSample, statusCode)
  const [statusColumn] = mapped.namesOf('StandardStatus')
  const counts = statusColumn === sample.statuses.column ? sample.statuses.counts : [...inSample]
  return { mapping: mappingOf(fields, statusColumn ? counts : [], corrections), records }
}
