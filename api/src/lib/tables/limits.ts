import { MEGABYTE } from '../bytes'
import { tooLarge, UserError } from '../errors'

export const FILE_LIMITS = {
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

export const unreadableFile = (message: string): UserError =>
  new UserError(400, 'unreadable', message)

export const truncatedFile = (where: string): UserError =>
  unreadableFile(`The file is cut short: ${where}. Export or download it again.`)

export const overFileLimit = (what: string, limit: number, unit: string): UserError =>
  tooLarge(`${what} more than ${limit.toLocaleString('en-US')} ${unit}, which is the limit.`)

export const overSizeLimit = (what: string, bytes: number): UserError =>
  overFileLimit(what, bytes / MEGABYTE, 'MB')

export function checkCells(
  cells: readonly (string | undefined)[],
  place: string,
  at: number
): void {
  if (cells.length > FILE_LIMITS.columns)
    throw overFileLimit(`${place} ${at} has`, FILE_LIMITS.columns, 'columns')
  for (const cell of cells) {
    if (cell && cell.length > FILE_LIMITS.cellCharacters) {
      throw overFileLimit(`${place} ${at} has a value of`, FILE_LIMITS.cellCharacters, 'characters')
    }
  }
}

const ALWAYS_ALLOWED_BYTES = 16 * MEGABYTE

export function checkUnpackedSize(unpacked: number, packed: number): void {
  if (unpacked > FILE_LIMITS.unpackedBytes)
    throw overSizeLimit('The file unpacks to', FILE_LIMITS.unpackedBytes)
  if (unpacked > ALWAYS_ALLOWED_BYTES && unpacked > packed * FILE_LIMITS.compressionRatio) {
    throw overFileLimit('The file unpacks to', FILE_LIMITS.compressionRatio, 'times its size')
  }
}

export async function* limitUnpacked(
  chunks: AsyncIterable<Buffer>,
  packed: number
): AsyncGenerator<Buffer> {
  let unpacked = 0
  for await (const chunk of chunks) {
    unpacked += chunk.length
    checkUnpackedSize(unpacked, packed)
    yield chunk
  }
}
