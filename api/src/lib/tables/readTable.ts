import type { Warn } from '../encoding'
import { peek } from '../streams'

import { createRowAligner } from './alignRows'
import type { Archive } from './archive'
import { readDelimitedRows } from './delimited'
import { findHeader, findLayout, type IsHeading } from './findHeader'
import { checkCells, FILE_LIMITS, overFileLimit, unreadableFile } from './limits'
import { type FileContent, type FileSource, openContent } from './openContent'
import type { RawRow, TableRow } from './row'
import { type Sheet, listSheets } from './workbook'

export type { TableRow }
type Table = { header: string[]; rows: AsyncIterable<TableRow> }

const SAMPLE_ROWS = 100

async function* readBodyRows(
  rows: AsyncIterable<RawRow>,
  header: RawRow,
  align: (row: RawRow) => TableRow
): AsyncGenerator<TableRow> {
  let count = 0
  for await (const row of rows) {
    // Paged reports and joined files repeat the header.
    const repeatsHeader = header.cells.every((name, column) => row.cells[column] === name)
    if (row.line <= header.line || repeatsHeader) continue
    if (++count > FILE_LIMITS.rows) throw overFileLimit('The file has', FILE_LIMITS.rows, 'rows')
    checkCells(row.cells, 'Line', row.line)
    yield align(row)
  }
}

/** Rows with no separator come from a sheet, so their cells need no aligning. */
async function buildTable(
  source: AsyncIterable<RawRow>,
  isHeading?: IsHeading,
  separator?: string
): Promise<Table> {
  const { head, all, close } = await peek(source, SAMPLE_ROWS)
  const titles = /^sep=/i.test(head[0]?.cells[0] ?? '') ? 1 : 0
  const index = titles + findHeader(head.slice(titles), isHeading).index
  const header = head[index]
  if (!header || header.cells.length > FILE_LIMITS.columns) {
    await close()
    throw header
      ? overFileLimit('The file has', FILE_LIMITS.columns, 'columns')
      : unreadableFile('The file has no rows.')
  }
  const align = separator
    ? createRowAligner(header.cells.length, head.slice(index + 1), separator)
    : ({ cells, line }: RawRow) => ({ cells: header.cells.map((_, at) => cells[at] ?? ''), line })
  return { header: header.cells, rows: readBodyRows(all, header, align) }
}

async function chooseSheet(archive: Archive, warn: Warn, isHeading?: IsHeading): Promise<Sheet> {
  const sheets = await listSheets(archive)
  if (sheets.length === 0) throw unreadableFile('The workbook has no visible sheet.')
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

async function* readWorkbookRows(
  archive: Archive,
  warn: Warn,
  isHeading?: IsHeading
): AsyncGenerator<RawRow> {
  try {
    yield* (await chooseSheet(archive, warn, isHeading)).rows()
  } finally {
    archive.close()
  }
}

export function toTable(content: FileContent, warn: Warn, isHeading?: IsHeading): Promise<Table> {
  if (content.kind === 'workbook') {
    return buildTable(readWorkbookRows(content.archive, warn, isHeading), isHeading)
  }
  const { separator, width } = findLayout(content.start, isHeading)
  return buildTable(readDelimitedRows(content.text, separator, width), isHeading, separator)
}

/** Streams the rows of delimited text or a workbook. `isHeading` helps find the header and sheet. */
export async function readTable(
  source: FileSource,
  { isHeading }: { isHeading?: IsHeading } = {}
): Promise<Table & { warnings: string[] }> {
  const warnings: string[] = []
  const warn: Warn = (message) => warnings.push(message)
  return { ...(await toTable(await openContent(source, warn), warn, isHeading)), warnings }
}
