import type { Warn } from 'src/lib/encoding'
import { type Row, tableOf } from 'src/lib/tables'
import type { Content } from 'src/lib/tables/content'

import { namedFields } from '../mapping/names'

import { distinctNames, type RawFeed } from './raw'

const MAX_NOTES_REPORTED = 10
const TOTAL = /^(grand |sub-?)?(totals?|averages?|avg|median|count|sum)\b:?/i

/** Detects disclaimers, totals and rows of units. A real listing always has a digit somewhere. */
function isNote({ cells, problem }: Row): boolean {
  const first = cells.findIndex(Boolean)
  const text = cells[first] ?? ''
  if (TOTAL.test(text) || !cells.some((cell) => /\p{Nd}/u.test(cell))) return true
  if (cells.findLastIndex(Boolean) > first) return false
  return text.split(' ').length > (problem ? 1 : 8)
}

export async function tableFeed(content: Content, warn: Warn): Promise<RawFeed> {
  const { header, rows } = await tableOf(content, warn, (cell) => namedFields(cell).length > 0)

  async function* records(): AsyncGenerator<Row> {
    let notes = 0
    for await (const row of rows) {
      if (!isNote(row)) yield row
      else if (++notes <= MAX_NOTES_REPORTED) warn(`Line ${row.line} is a note, not a listing.`)
    }
    if (notes > MAX_NOTES_REPORTED) warn(`${notes} lines in all are notes, not listings.`)
  }
  const format = content.kind === 'workbook' ? 'XLSX' : 'delimited text'
  return { format, columns: distinctNames(header), records: records() }
}
