import { RowSplitter } from './delimited'
import type { RawRow } from './row'

/** Returns true if a cell is a column name that the caller knows. */
export type IsHeading = (cell: string) => boolean

type Header = { index: number; known: number }

const SEPARATORS = [',', '\t', '|', ';']
const MAX_ROWS_ABOVE = 30
const MAX_HEADING_LENGTH = 120

/**
 * Finds the row with the most known names, or else the first row over half as full as the fullest.
 */
export function findHeader(rows: RawRow[], isHeading?: IsHeading): Header {
  const top = rows.slice(0, MAX_ROWS_ABOVE).map(({ cells }) => cells.filter(Boolean))
  const isKnown = (cell: string): boolean =>
    cell.length <= MAX_HEADING_LENGTH && !!isHeading?.(cell)
  // A row of data may hold a word such as "St", but a header seldom holds numbers.
  const counts = top.map(
    (cells) =>
      new Set(cells.filter(isKnown)).size -
      cells.filter((cell) => /^\$?[\d,.]+$/.test(cell)).length / 2
  )
  const known = Math.max(0, ...counts)
  if (known > 0) return { index: counts.indexOf(known), known }
  const fullest = Math.max(0, ...top.map((cells) => cells.length))
  return { index: top.findIndex((cells) => cells.length > fullest / 2), known }
}

type Layout = { separator: string; width: number }

/** Picks the separator that gives the most known names, then the most rows as wide as the header. */
export function findLayout(start: string, isHeading?: IsHeading): Layout {
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(start)?.[1]
  const tried = (declared ? [declared] : SEPARATORS).map((separator) => {
    const rows = new RowSplitter(separator, 0).push(start, true).slice(declared ? 1 : 0, 100)
    const { index, known } = findHeader(rows, isHeading)
    const width = rows[index]?.cells.length ?? 1
    const fitting = rows.filter(({ cells }) => cells.length === width).length
    return { separator, width, known: width > 1 ? known : 0, fit: fitting * Math.log2(width) }
  })
  const [best] = tried.sort((one, other) => other.known - one.known || other.fit - one.fit)
  // A list of one column has no separator, and its commas are text.
  const isOneColumn =
    !declared && best.known === 0 && isHeading?.(start.split(/[\r\n]/, 1)[0].trim())
  return isOneColumn ? { separator: '\t', width: 1 } : best
}
