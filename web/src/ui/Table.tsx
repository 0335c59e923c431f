import type { ReactNode } from 'react'

import clsx from 'clsx'

import { SURFACE } from './Card'

export interface Column<Row> {
  header: string
  cell: (row: Row) => ReactNode
  align?: 'right'
}

interface TableProps<Row> {
  label: string
  columns: Column<Row>[]
  rows: readonly Row[]
  rowKey: (row: Row, index: number) => string | number
}

/** On a phone each row becomes a block of labeled values. */
export function Table<Row>({ label, columns, rows, rowKey }: TableProps<Row>): JSX.Element {
  return (
    <div
      role="group"
      aria-label={label}
      // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a wide table scrolls by keyboard
      tabIndex={0}
      className={clsx(SURFACE, 'relative overflow-x-auto')}
    >
      <table className="w-full text-left max-sm:block">
        <thead className="border-b bg-canvas text-xs text-muted max-sm:hidden">
          <tr>
            {columns.map(({ header, align }) => (
              <th
                key={header}
                scope="col"
                className={clsx('whitespace-nowrap px-4 py-2 font-medium', align && 'text-right')}
              >
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-sm:block">
          {rows.map((row, index) => (
            <tr key={rowKey(row, index)} className="max-sm:block max-sm:py-2">
              {columns.map(({ header, cell, align }) => (
                <td
                  key={header}
                  className={clsx(
                    'px-4 py-1 max-sm:grid max-sm:grid-cols-[6.5rem_minmax(0,1fr)] max-sm:gap-3 sm:py-2.5',
                    align && 'tabular-nums sm:text-right'
                  )}
                >
                  <span className="text-muted sm:hidden">{header}</span>
                  <div>{cell(row)}</div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
