import { posix } from 'node:path'

import { decodeChunks } from '../encoding'
import { collect } from '../streams'

import type { Archive } from './archive'
import { FILE_LIMITS, overFileLimit, overSizeLimit } from './limits'
import type { RawRow } from './row'
import { type XmlAttributes, toLocalName, walkXml, type XmlHandlers } from './xml'

export type Sheet = { name: string; rows: () => AsyncIterable<RawRow> }

type Lookups = { strings: string[]; dateStyles: boolean[]; epoch: number }

const DAY_SECONDS = 86_400
const BUILT_IN_DATE = /^(1[4-9]|2[0-2]|4[5-7])$/

const walkEntry = <Item>(
  archive: Archive,
  part: string,
  handlers: XmlHandlers,
  found: Item[]
): AsyncIterable<Item> => walkXml(decodeChunks(archive.read(part)), handlers, found)

async function readElements(archive: Archive, part: string): Promise<[string, XmlAttributes][]> {
  if (!hasEntryWithinLimit(archive, part)) return []
  const found: [string, XmlAttributes][] = []
  return collect(walkEntry(archive, part, { open: (...element) => found.push(element) }, found))
}

function hasEntryWithinLimit(archive: Archive, part: string): boolean {
  const file = archive.files.find(({ name }) => name === part)
  if (file && file.size > FILE_LIMITS.inMemoryBytes) {
    throw overSizeLimit("The workbook's text and styles take", FILE_LIMITS.inMemoryBytes)
  }
  return Boolean(file)
}

const unescapeText = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))

async function readSharedStrings(archive: Archive): Promise<string[]> {
  const part = 'xl/sharedStrings.xml'
  if (!hasEntryWithinLimit(archive, part)) return []
  const found: string[] = []
  let runs: string[] = []
  const close = (name: string, text: string): void => {
    if (name === 't') runs.push(text)
    // This element is a pronunciation guide, not part of the text.
    if (name === 'rPh') runs.pop()
    if (name !== 'si') return
    found.push(unescapeText(runs.join('')))
    runs = []
  }
  return collect(walkEntry(archive, part, { close }, found))
}

async function readDateStyles(archive: Archive): Promise<boolean[]> {
  const elements = await readElements(archive, 'xl/styles.xml')
  const customDates = new Set(
    elements
      .filter(([name]) => name === 'numFmt')
      .filter(([, { formatCode = '' }]) =>
        /[dyh]/i.test(formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''))
      )
      .map(([, { numFmtId }]) => numFmtId)
  )
  return elements
    .slice(elements.findIndex(([name]) => name === 'cellXfs'))
    .filter(([name]) => name === 'xf')
    .map(([, { numFmtId }]) => BUILT_IN_DATE.test(numFmtId) || customDates.has(numFmtId))
}

function formatSerialDate(serial: number, epoch: number): string {
  const stamp = new Date(epoch + Math.round(serial * DAY_SECONDS) * 1000).toISOString()
  if (serial < 1) return stamp.slice(11, 19)
  return stamp.slice(0, Number.isInteger(serial) ? 10 : 19)
}

function toCellText(
  { t: type = 'n', s: style }: XmlAttributes,
  value: string,
  lookups: Lookups
): string {
  if (type === 's') return lookups.strings[Number(value)] ?? ''
  if (type === 'b') return String(value === '1')
  const number = Number(value)
  if (type !== 'n' || !value || !Number.isFinite(number)) return unescapeText(value)
  const isDate = lookups.dateStyles[Number(style)] && number >= 0 && number < 3e6
  if (isDate) return formatSerialDate(number, lookups.epoch)
  // Excel keeps 15 digits; what follows them is noise, as in 2.1000000000000001.
  return /^\d+$/.test(value) ? value : String(Number(number.toPrecision(15)))
}

function toColumnIndex(reference: string): number {
  const letters = reference.replace(/\d/g, '')
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0)
  if (column > FILE_LIMITS.columns)
    throw overFileLimit('The sheet has', FILE_LIMITS.columns, 'columns')
  return column - 1
}

function readSheetRows(archive: Archive, part: string, lookups: Lookups): AsyncIterable<RawRow> {
  const found: RawRow[] = []
  let row: RawRow = { cells: [], line: 0 }
  let cell: XmlAttributes = {}
  let value = ''
  const open = (name: string, attributes: XmlAttributes): void => {
    if (name === 'row') row = { cells: [], line: Number(attributes.r ?? row.line + 1) }
    if (name === 'c') [cell, value] = [attributes, '']
  }
  const close = (name: string, text: string): void => {
    if (name === 'v' || name === 't') value += text
    if (name === 'row' && row.cells.some(Boolean)) found.push(row)
    if (name !== 'c' || (!value && cell.r)) return
    const column = cell.r ? toColumnIndex(cell.r) : row.cells.length
    while (row.cells.length < column) row.cells.push('')
    row.cells[column] = toCellText(cell, value, lookups).trim()
  }
  return walkEntry(archive, part, { open, close }, found)
}

/** Returns the visible sheets in order. Dates become ISO text, and formulas their last result. */
export async function listSheets(archive: Archive): Promise<Sheet[]> {
  const workbook = await readElements(archive, 'xl/workbook.xml')
  const relations = await readElements(archive, 'xl/_rels/workbook.xml.rels')
  const isMac = workbook.some(([, { date1904 }]) => date1904 === '1' || date1904 === 'true')
  const lookups = {
    strings: await readSharedStrings(archive),
    dateStyles: await readDateStyles(archive),
    epoch: isMac ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  }
  return workbook
    .filter(([name, { state = 'visible' }]) => name === 'sheet' && state === 'visible')
    .map(([, sheet]) => {
      const id = Object.entries(sheet).find(([key]) => toLocalName(key) === 'id')?.[1]
      const target = relations.find(([, { Id }]) => Id === id)?.[1].Target ?? ''
      const part = posix.resolve('/xl', target).slice(1)
      return { name: sheet.name, rows: () => readSheetRows(archive, part, lookups) }
    })
}
