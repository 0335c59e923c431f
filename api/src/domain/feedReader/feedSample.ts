import { LIST_SEPARATOR } from './formats/rawFeed'
import type { ListingRecord } from './listingRecord'
import type { MappingCorrections } from './mapping/corrections'
import { type FeedSample, mapFields, type FeedMapping, buildFeedMapping } from './mapping/mapping'
import { isPrivateColumn } from './mapping/privateColumns'
import { MappedColumns, type Cells } from './normalize/mappedColumns'
import { createRecordNormalizer } from './normalize/normalizeRecord'

const KEPT_ROWS = 20
const KEPT_CHARACTERS = 1000
const KEPT_ITEMS = 5
const MAX_STATUS_CODES = 100

// PostgreSQL cannot store NUL or half a character in JSON.
const truncateCell = (cell = ''): string =>
  cell
    .split(LIST_SEPARATOR, KEPT_ITEMS)
    .join(LIST_SEPARATOR)
    .slice(0, KEPT_CHARACTERS)
    .replace(/[\0\p{Cs}]/gu, '')

export function toSampleRows(columns: string[], rows: Cells[]): string[][] {
  const hidden = columns.map(isPrivateColumn)
  return rows
    .slice(0, KEPT_ROWS)
    .map((cells) => hidden.map((isHidden, index) => (isHidden ? '' : truncateCell(cells[index]))))
}

export function countStatus(counts: Map<string, number>, code: string | null): void {
  if (!code) return
  const count = counts.get(code) ?? 0
  if (count > 0 || counts.size < MAX_STATUS_CODES) counts.set(code, count + 1)
}

/** Reads the sample's records with these corrections. */
export function previewSample(
  sample: FeedSample,
  corrections: MappingCorrections
): { mapping: FeedMapping; records: ListingRecord[] } {
  const fields = mapFields(sample.columns, sample.guesses, corrections)
  const mapped = new MappedColumns(sample.columns, fields, corrections, sample.rows)
  const normalize = createRecordNormalizer(mapped)
  const records = sample.rows.map((cells, index) => normalize({ cells }, index + 1))

  const inSample = new Map<string, number>()
  for (const { statusCode } of records) countStatus(inSample, statusCode)
  const [statusColumn] = mapped.columnNames('StandardStatus')
  const counts = statusColumn === sample.statuses.column ? sample.statuses.counts : [...inSample]
  return { mapping: buildFeedMapping(fields, statusColumn ? counts : [], corrections), records }
}
