/** Separates the values of a repeated element within one cell. */
export const LIST_SEPARATOR = '\u001f'

export type RawRecord = { cells: (string | undefined)[]; problem?: string }

/** Every format is read into this shape. `columns` grows when a later record has a new name. */
export type RawFeed = { format: string; columns: string[]; records: AsyncIterable<RawRecord> }

/** Gives blank and repeated headings a name of their own, so that a correction can refer to them. */
export function toUniqueColumnNames(header: string[]): string[] {
  const seen = new Map<string, number>()
  return header.map((heading, index) => {
    const name = heading.replace(/[\p{Cc}\s]+/gu, ' ').trim() || `Column ${index + 1}`
    const count = (seen.get(name) ?? 0) + 1
    seen.set(name, count)
    return count > 1 ? `${name} (${count})` : name
  })
}
