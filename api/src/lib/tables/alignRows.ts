import { truncatedFile } from './limits'
import type { RawRow, TableRow } from './row'

const FOOTER = /^\W*$|^(total|count|end|copyright|©)|(\S+\s+){4}|\d+ (rows|records|results)/i
const MAX_EXTRA_CELLS = 50

const classifyCell = (cell: string): string =>
  !cell ? 'empty' : /\p{L}/u.test(cell) ? 'text' : 'number'

/** Makes every row as wide as the header, using the kinds of value in each column of `sample`. */
export function createRowAligner(
  width: number,
  sample: RawRow[],
  separator: string
): (row: RawRow) => TableRow {
  const whole = sample.filter(({ cells }) => cells.length === width)
  const shapes = Array.from(
    { length: width },
    (_, column) => new Set(whole.map(({ cells }) => classifyCell(cells[column])))
  )
  const countMismatch = (cell: string, column: number): number =>
    Number(!shapes[column].has(classifyCell(cell)))
  const countMismatches = (cells: string[]): number => cells.filter(countMismatch).length
  const short = sample.filter((row) => row.cells.length < width && !row.isUnfinished)
  // Some programs leave off the empty cells at the end of a row.
  const omitsEmptyCells = short.filter(({ cells }) => cells.length > 1).length > sample.length / 4

  const describeMisalignment = ({ cells, line }: RawRow): string =>
    `Line ${line} has ${cells.length} values where the header has ${width}.`

  function padRow(row: RawRow): TableRow {
    const { cells, line } = row
    const isFooter = cells.length === 1 && FOOTER.test(cells[0])
    if (row.isUnfinished && !omitsEmptyCells && !isFooter) {
      throw truncatedFile(`line ${line} stops after ${cells.length} of its ${width} values`)
    }
    const full = [...cells, ...Array<string>(width - cells.length).fill('')]
    return { cells: full, line, problem: omitsEmptyCells ? undefined : describeMisalignment(row) }
  }

  /** An unescaped separator splits a value in two. Rejoin it if just one place makes the row fit. */
  function rejoinRow(row: RawRow): TableRow {
    const { cells, line } = row
    const extra = cells.length - width
    const cut = cells.slice(0, width)
    const onlyEmptyBeyond = !cells.slice(width).some(Boolean)
    if (onlyEmptyBeyond && (whole.length === 0 || countMismatches(cut) === 0))
      return { cells: cut, line }
    if (extra > MAX_EXTRA_CELLS) return { cells: cut, line, problem: describeMisalignment(row) }

    // The cells before the join keep their columns, and those after it move back.
    let before = 0
    let after = countMismatches(cells.slice(extra))
    const [best, second] = cut
      .map((cell, column) => {
        after -= countMismatch(cells[column + extra], column)
        const value = joinCells(cells, column, extra)
        const count = before + countMismatch(value, column) + after
        before += countMismatch(cell, column)
        return { column, value, count }
      })
      .sort((one, other) => one.count - other.count)
    if (onlyEmptyBeyond && countMismatches(cut) <= best.count) return { cells: cut, line }
    const isSure = best.count <= 1 && best.count < (second?.count ?? Infinity)
    const repaired = cells.toSpliced(best.column, extra + 1, best.value)
    return { cells: repaired, line, problem: isSure ? undefined : describeMisalignment(row) }
  }

  const joinCells = (cells: string[], column: number, extra: number): string =>
    cells
      .slice(column, column + extra + 1)
      .reduce((text, cell) => text + separator + (/^\d{3}\b/.test(cell) ? '' : ' ') + cell)

  return (row) => {
    if (row.cells.length === width) return row
    return row.cells.length < width ? padRow(row) : rejoinRow(row)
  }
}
