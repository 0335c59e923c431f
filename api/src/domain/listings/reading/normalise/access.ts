import { LIST_SEPARATOR, type RawRecord } from '../formats/raw'
import type { Corrections } from '../mapping/corrections'
import type { Field } from '../mapping/fields'
import type { FieldMapping } from '../mapping/mapping'
import type { Problem } from '../record'
import { plainText } from '../values/text'

export type Cells = RawRecord['cells']
export type Getter<Value> = (cells: Cells) => Value
/** Works like a getter, but also reports a value that cannot be read. */
export type Reader<Value> = (cells: Cells, problems: Problem[]) => Value

const MAX_SHORT_TEXT = 200
const MAX_REMEMBERED = 2000

/** Caches results by text, because statuses, cities and types repeat from row to row. */
export function remembering<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>()
  return (text) => {
    const found = known.get(text)
    if (found !== undefined) return found
    const value = compute(text)
    if (known.size < MAX_REMEMBERED) known.set(text, value)
    return value
  }
}

export function firstText(cell: string): string {
  const first = cell.includes(LIST_SEPARATOR) ? cell.split(LIST_SEPARATOR).find(Boolean) : cell
  const text = plainText(first?.slice(0, MAX_SHORT_TEXT * 5) ?? '')
  return text.length > MAX_SHORT_TEXT ? plainText(text.slice(0, MAX_SHORT_TEXT)) : text
}

/** Turns a mapping into functions of a row, so that no name is looked up row by row. */
export class Access {
  constructor(
    readonly columns: string[],
    private readonly fields: FieldMapping[],
    readonly corrections: Corrections,
    readonly sampleRows: Cells[]
  ) {}

  namesOf(field: Field): string[] {
    return this.fields.find((mapping) => mapping.field === field)?.columns ?? []
  }

  indexesOf(field: Field): number[] {
    return this.namesOf(field).map((name) => this.columns.indexOf(name))
  }

  /** Returns the index of the matching column in the same nested item as `column`, or -1. */
  siblingOf(column: string, name: RegExp): number {
    const parent = column.slice(0, column.lastIndexOf('.') + 1)
    if (!parent) return -1
    return this.columns.findIndex(
      (other) => other.startsWith(parent) && name.test(other.slice(parent.length))
    )
  }

  /**
   * Reads the first value in the field's columns as plain text, or else the default, or else "".
   */
  text(field: Field): Getter<string> {
    const indexes = this.indexesOf(field)
    const fallback = this.corrections.defaults[field] ?? ''
    return (cells) => {
      for (const index of indexes) {
        const text = cells[index] && firstText(cells[index])
        if (text) return text
      }
      return fallback
    }
  }

  /** Reads a field that has few distinct values, and caches the result for each. */
  repeating<Value>(field: Field, read: (text: string) => Value): Getter<Value> {
    const text = this.text(field)
    const remembered = remembering(read)
    return (cells) => remembered(text(cells))
  }

  /**
   * Reads the first value that `read` accepts. A rejected zero means "none" and is not reported.
   */
  value<Value>(
    field: Field,
    read: (text: string, cells: Cells) => Value | null
  ): Reader<Value | null> {
    const indexes = this.indexesOf(field)
    return (cells, problems) => {
      let message = ''
      for (const index of indexes) {
        const text = cells[index] && firstText(cells[index])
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
