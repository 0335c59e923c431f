import type { Warn } from '../encoding'
import { peek } from '../streams'

import { rowAligner } from './alignment'
import type { Archive } from './archive'
import { type Content, type FileSource, openContent } from './content'
import { delimitedRows } from './delimited'
import { findHeader, findLayout, type IsHeading } from './header'
import { checkCells, LIMITS, overLimit, unreadable } from './limits'
import type { RawRow, Row } from './row'
import { type Sheet, sheetsOf } from './workbook'

export type { Row }
export type Table = { header: string[]; rows: AsyncIterable<Row> }

const SAMPLE_ROWS = 100

async function* bodyOf(
  rows: AsyncIterable<RawRow>,
  header: RawRow,
  align: (row: RawRow) => Row
): AsyncGenerator<Row> {
  let count = 0
  for await (const row of rows) {
    // Paged reports and joined files repeat the header.
    const repeatsHeader = header.cells.every((name, column) => row.cells[column] === name)
    if (row.line <= header.line || repeatsHeader) continue
    if (++count > LIMITS.rows) throw overLimit('The file has', LIMITS.rows, 'rows')
    checkCells(row.cells, 'Line', row.line)
    yield align(row)
  }
}

/** Rows with no separator come from a sheet, so their cells need no aligning. */
async function tableFrom(
  source: AsyncIterable<RawRow>,
  isHeading?: IsHeading,
  separator?: string
): Promise<Table> {
  const { head, all, close } = await peek(source, SAMPLE_ROWS)
  const titles = /^sep=/i.test(head[0]?.cells[0] ?? '') ? 1 : 0
  const index = titles + findHeader(head.slice(titles), isHeading).index
  const header = head[index]
  if (!header || header.cells.length > LIMITS.columns) {
    await close()
    throw header
      ? overLimit('The file has', LIMITS.columns, 'columns')
      : unreadable('The file has no rows.')
  }
  const align = separator
    ? rowAligner(header.cells.length, head.slice(index + 1), separator)
    : ({ cells, line }: RawRow) => ({ cells: header.cells.map((_, at) => cells[at] ?? ''), line })
  return { header: header.cells, rows: bodyOf(all, header, align) }
}

async function bestSheet(archive: Archive, warn: Warn, isHeading?: IsHeading): Promise<Sheet> {
  const sheets = await sheetsOf(archive)
  if (sheets.length === 0) throw unreadable('The workbook has no visible sheet.')
  if (sheets.length === 1) return sheets[0]

  const rated: { sheet: Sheet; known: number; cells: number }[] = []
  for (const sheet of sheets) {
    const { head, close } = await peek(sheet.rows(), SAMPLE_ROWS)
    await close()
    const cells = head.reduce((count, row) => count + row.cells.length, 0)
    rated.push({ sheet, known: head.length > 1 ? findHeader(head, isHeading).known : 0, cells })
  }
  const [best, second] = rated.sort((a, b) => b.known - a.known || b.cells - a.cells)
  if (second.known > best.known / 2) {
    warn(`The workbook has several sheets of data. Only "${best.sheet.name}" was read.`)
  }
  return best.sheet
}

async function* workbookRows(
  archive: Archive,
  warn: Warn,
  isHeading?: IsHeading
): AsyncGenerator<RawRow> {
  try {
    yield* (await bestSheet(archive, warn, isHeading)).rows()
  } finally {
    archive.close()
  }
}

export function tableOf(content: Content, warn: Warn, isHeading?: IsHeading): Promise<Table> {
  if (content.kind === 'workbook') {
    return tableFrom(workbookRows(content.archive, warn, isHeading), isHeading)
  }
  const { separator, width } = findLayout(content.start, isHeading)
  return tableFrom(delimitedRows(content.text, separator, width), isHeading, separator)
}

/** Streams the rows of delimited text or a workbook. `isHeading` helps find the header and sheet. */
export async function readTable(
  source: FileSource,
  { isHeading }: { isHeading?: IsHeading } = {}
): Promise<Table & { warnings: string[] }> {
  const warnings: string[] = []
  const warn: Warn = (message) => warnings.push(message)
  return { ...(await tableOf(await openContent(source, warn), warn, isHeading)), warnings }
}
