/** Holds a row as it was written. Its cells are trimmed, and at least one is filled. */
export type RawRow = {
  cells: string[]
  line: number
  /** The file ends in this row, with no line end after it. */
  isUnfinished?: boolean
}

export type TableRow = {
  /** There are as many cells as the header has. */
  cells: string[]
  line: number
  /** This is set when the cells may not line up with the header. */
  problem?: string
}
