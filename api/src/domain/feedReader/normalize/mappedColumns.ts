import { LIST_SEPARATOR, type RawRecord } from '../formats/rawFeed'
import type { RecordProblem } from '../listingRecord'
import type { MappingCorrections } from '../mapping/corrections'
import type { FeedField } from '../mapping/fields/allFields'
import type { FieldMapping } from '../mapping/mapping'
import { toPlainText } from '../values/text'

export type Cells = RawRecord['cells']
export type CellGetter<Value> = (cells: Cells) => Value
/** Works like a getter, but also reports a value that cannot be read. */
export type CellReader<Value> = (cells: Cells, problems: RecordProblem[]) => Value

const MAX_SHORT_TEXT = 200
const MAX_CACHED_VALUES = 2000

/** Caches results by text, because statuses, cities and types repeat from row to row. */
export function memoizeByText<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>()
  return (text) => {
    const found = known.get(text)
    if (found !== undefined) return found
    const value = compute(text)
    if (known.size < MAX_CACHED_VALUES) known.set(text, value)
    return value
  }
}

export function readFirstText(cell: string): string {
  const first = cell.includes(LIST_SEPARATOR) ? cell.split(LIST_SEPARATOR).find(Boolean) : cell
  const text = toPlainText(first?.slice(0, MAX_SHORT_TEXT * 5) ?? '')
  return text.length > MAX_SHORT_TEXT ? toPlainText(text.slice(0, MAX_SHORT_TEXT)) : text
}

/** Turns a mapping into functions of a row, so that no name is looked up row by row. */
export class MappedColumns {
  constructor(
    readonly columns: string[],
    private readonly fields: FieldMapping[],
    readonly corrections: MappingCorrections,
    readonly sampleRows: Cells[]
  ) {}

  columnNames(field: FeedField): string[] {
    return this.fields.find((mapping) => mapping.field === field)?.columns ?? []
  }

  columnIndexes(field: FeedField): number[] {
    return this.columnNames(field).map((name) => this.columns.indexOf(name))
  }

  /** Returns the index of the matching column in the same nested item as `column`, or -1. */
  findSibling(column: string, name: RegExp): number {
    const parent = column.slice(0, column.lastIndexOf('.') + 1)
    if (!parent) return -1
    return this.columns.findIndex(
      (other) => other.startsWith(parent) && name.test(other.slice(parent.length))
    )
  }

  /**
   * Reads the first value in the field's columns as plain text, or else the default, or else "".
   */
  text(field: FeedField): CellGetter<string> {
    const indexes = this.columnIndexes(field)
    const fallback = this.corrections.defaults[field] ?? ''
    return (cells) => {
      for (const index of indexes) {
        const text = cells[index] && readFirstText(cells[index])
        if (text) return text
      }
      return fallback
    }
  }

  /** Reads a field that has few distinct values, and caches the result for each. */
  cached<Value>(field: FeedField, read: (text: string) => Value): CellGetter<Value> {
    const text = this.text(field)
    const remembered = memoizeByText(read)
    return (cells) => remembered(text(cells))
  }

  /**
   * Reads the first value that `read` accepts. A rejected zero means "none" and is not reported.
   */
  value<Value>(
    field: FeedField,
    read: (text: string, cells: Cells) => Value | null
  ): CellReader<Value | null> {
    const indexes = this.columnIndexes(field)
    return (cells, problems) => {
      let message = ''
      for (const index of indexes) {
        const text = cells[index] && readFirstText(cells[index])
        if (!text) continue
        const value = read(text, cells)
        if (value !== null) return value
        if (/^(\$?0+([.,]0+)?|none)$/i.test(text)) continue
        message ||= `"${text.slice(0, 40)}" in ${this.columns[index]} could not be read.`
      }
      if (message) problems.push({ code: 'bad_value', message })
      return null
    }
  }
}
