import { Refusal, tooLarge } from '../errors'

export const MEGABYTE = 1024 * 1024

export const LIMITS = {
  fileBytes: 500 * MEGABYTE,
  unpackedBytes: 500 * MEGABYTE,
  /** Limits what is kept whole in memory: a workbook's shared text, or a nested archive. */
  inMemoryBytes: 64 * MEGABYTE,
  /** Real exports compress by a factor of 5 to 100. */
  compressionRatio: 500,
  archiveEntries: 10_000,
  rows: 500_000,
  columns: 5_000,
  recordCharacters: 1_000_000,
  cellCharacters: 100_000,
  nesting: 40,
}

export const unreadable = (message: string): Refusal => new Refusal(400, 'unreadable', message)

export const cutShort = (where: string): Refusal =>
  unreadable(`The file is cut short: ${where}. Export or download it again.`)

export const overLimit = (what: string, limit: number, unit: string): Refusal =>
  tooLarge(`${what} more than ${limit.toLocaleString('en-US')} ${unit}, which is the limit.`)

export const overSize = (what: string, bytes: number): Refusal =>
  overLimit(what, bytes / MEGABYTE, 'MB')

export function checkCells(
  cells: readonly (string | undefined)[],
  place: string,
  at: number
): void {
  if (cells.length > LIMITS.columns)
    throw overLimit(`${place} ${at} has`, LIMITS.columns, 'columns')
  for (const cell of cells) {
    if (cell && cell.length > LIMITS.cellCharacters) {
      throw overLimit(`${place} ${at} has a value of`, LIMITS.cellCharacters, 'characters')
    }
  }
}
