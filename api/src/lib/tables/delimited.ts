import { truncatedFile, FILE_LIMITS, overFileLimit } from './limits'
import type { RawRow } from './row'

/*
 * CSV libraries read on from a stray opening quote to the next one, swallowing the rows between.
 * This splitter knows how wide a row should be, so it can go back and take that quote as text.
 */

const MIN_WIDTH_TO_DETECT_ROWS = 5
const MAX_LOOSE_QUOTES = 20

type Split = { cells: string[]; end: number; isDoubtful: boolean }

function indexOrEnd(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from)
  return at < 0 ? text.length : at
}

/** Returns the index after any spaces if a cell ends there, or else -1. */
function findCellEnd(text: string, from: number, separator: string): number {
  let at = from
  while (text[at] === ' ') at++
  return at === text.length || text[at] === separator || text[at] === '\n' ? at : -1
}

type QuotedCell = { value: string; end: number; looseQuotes: number }

/** Reads a quoted cell. `end` is -1 when no closing quote was found. */
function readQuotedCell(text: string, open: number, separator: string): QuotedCell {
  let looseQuotes = 0
  let at = text.indexOf('"', open + 1)
  for (; at >= 0 && looseQuotes < MAX_LOOSE_QUOTES; at = text.indexOf('"', at + 1)) {
    if (text[at + 1] === '"') {
      at++
      continue
    }
    const end = findCellEnd(text, at + 1, separator)
    if (end >= 0) return { value: text.slice(open + 1, at).replaceAll('""', '"'), end, looseQuotes }
    looseQuotes++
  }
  return { value: '', end: -1, looseQuotes }
}

/**
 * Returns null if a quote stays open. With `strayIsText`, a badly quoted cell is read literally.
 */
function splitRow(
  text: string,
  start: number,
  separator: string,
  strayIsText: boolean
): Split | null {
  const cells: string[] = []
  let lineEnd = indexOrEnd(text, '\n', start)
  let isDoubtful = false
  for (let at = start; ; at++) {
    while (text[at] === ' ') at++
    const quoted = text[at] === '"' ? readQuotedCell(text, at, separator) : null
    const isStray = strayIsText
      ? quoted && (quoted.end < 0 || quoted.looseQuotes > 0)
      : quoted?.looseQuotes === MAX_LOOSE_QUOTES
    if (quoted && !isStray) {
      if (quoted.end < 0) return null
      isDoubtful ||= quoted.looseQuotes > 0 || quoted.end > lineEnd
      cells.push(quoted.value.trim())
      at = quoted.end
      if (at > lineEnd) lineEnd = indexOrEnd(text, '\n', at)
    } else {
      const end = Math.min(indexOrEnd(text, separator, at), lineEnd)
      cells.push(text.slice(at, end).trim())
      at = end
    }
    if (at === lineEnd) return { cells, end: at, isDoubtful }
  }
}

export class RowSplitter {
  private pending = ''
  private line = 1
  private endedInReturn = false

  /** `width` is the number of cells that a row should have, or 0 while that is not known. */
  constructor(
    private readonly separator: string,
    private readonly width: number
  ) {}

  /** Returns the rows that this chunk completes. */
  push(chunk: string, isLast = false): RawRow[] {
    const fresh = this.endedInReturn && chunk[0] === '\n' ? chunk.slice(1) : chunk
    if (chunk) this.endedInReturn = chunk.endsWith('\r')
    const all = this.pending + fresh.replace(/\r\n?/g, '\n')
    const text = isLast ? all : all.slice(0, all.lastIndexOf('\n') + 1)

    const rows: RawRow[] = []
    let at = 0
    while (at < text.length) {
      const split = text[at] === '\n' ? null : this.next(text, at, isLast)
      if (!split && text[at] !== '\n') break
      const end = split?.end ?? at
      if (split?.cells.some(Boolean)) {
        rows.push({ cells: split.cells, line: this.line, isUnfinished: end === text.length })
      }
      this.line += split?.isDoubtful ? text.slice(at, end).split('\n').length : 1
      at = end + 1
    }
    this.pending = all.slice(at)
    if (this.pending.length > FILE_LIMITS.recordCharacters) {
      throw overFileLimit(`Line ${this.line} has`, FILE_LIMITS.recordCharacters, 'characters')
    }
    return rows
  }

  /** Returns null if the row may continue in the next chunk. */
  private next(text: string, start: number, isLast: boolean): Split | null {
    const { separator, width } = this
    const line = text.slice(start, indexOrEnd(text, '\n', start))
    const end = start + line.length
    if (!line.includes('"')) {
      return { cells: line.split(separator).map((cell) => cell.trim()), end, isDoubtful: false }
    }

    const quoted = splitRow(text, start, separator, false)
    if (quoted && !quoted.isDoubtful) return quoted
    const couldClose = !isLast && text.length - start < FILE_LIMITS.cellCharacters * 2
    if (!quoted && couldClose) return null

    const literal = { ...(splitRow(line, 0, separator, true) as Split), end }
    const literalFits = literal.cells.length === width
    if (quoted) {
      // In a narrow table, the lines of a quoted value can pass for rows by chance.
      const swallowsRows =
        literalFits &&
        width >= MIN_WIDTH_TO_DETECT_ROWS &&
        this.isWholeRow(text, end + 1, quoted.end)
      const quotedFits = !width || quoted.cells.length === width
      if (swallowsRows) return literal
      return quotedFits || literal.cells.length < width ? quoted : literal
    }
    const isStray = literalFits ? end < text.length : this.isWholeRow(text, end + 1, text.length)
    if (isLast && width && !isStray) {
      throw truncatedFile(`it ends inside the quoted value on line ${this.line}`)
    }
    return literal
  }

  private isWholeRow(text: string, start: number, before: number): boolean {
    if (start >= before) return false
    const line = text.slice(start, indexOrEnd(text, '\n', start))
    return splitRow(line, 0, this.separator, true)?.cells.length === this.width
  }
}

export async function* readDelimitedRows(
  chunks: AsyncIterable<string>,
  separator: string,
  width: number
): AsyncGenerator<RawRow> {
  const splitter = new RowSplitter(separator, width)
  for await (const chunk of chunks) yield* splitter.push(chunk)
  yield* splitter.push('', true)
}
