import type { Warn } from 'src/lib/encoding'
import type { FileContent } from 'src/lib/tables/openContent'
import { type TableRow, toTable } from 'src/lib/tables/readTable'

import { findFieldsByName } from '../mapping/matchColumnName'

import { toUniqueColumnNames, type RawFeed } from './rawFeed'

const MAX_NOTES_REPORTED = 10
const TOTAL_LABEL = /^(grand |sub-?)?(totals?|averages?|avg|median|count|sum)\b:?/i

/** Detects disclaimers, totals and rows of units. A real listing always has a digit somewhere. */
function isNote({ cells, problem }: TableRow): boolean {
  const first = cells.findIndex(Boolean)
  const text = cells[first] ?? ''
  if (TOTAL_LABEL.test(text) || !cells.some((cell) => /\p{Nd}/u.test(cell))) return true
  if (cells.findLastIndex(Boolean) > first) return false
  return text.split(' ').length > (problem ? 1 : 8)
}

export async function readTableFeed(content: FileContent, warn: Warn): Promise<RawFeed> {
  const { header, rows } = await toTable(content, warn, (cell) => findFieldsByName(cell).length > 0)

  async function* records(): AsyncGenerator<TableRow> {
    let notes = 0
    for await (const row of rows) {
      if (!isNote(row)) yield row
      else if (++notes <= MAX_NOTES_REPORTED) warn(`Line ${row.line} is a note, not a listing.`)
    }
    if (notes > MAX_NOTES_REPORTED) warn(`${notes} lines in all are notes, not listings.`)
  }
  const format = content.kind === 'workbook' ? 'XLSX' : 'delimited text'
  return { format, columns: toUniqueColumnNames(header), records: records() }
}
