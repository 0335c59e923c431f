import { unreadableFile } from 'src/lib/tables/limits'
import { readTable } from 'src/lib/tables/readTable'

import { containsName } from '../names'

import { type ContactColumn, findContactColumns, recognizeHeading } from './columns'
import { quoteCell, type RawContact, type RawContactSource } from './rawContact'

/**
 * Removes a leading ' or a ="…" wrapper, which keep a cell from being read as a formula or number.
 */
const unescapeCell = (cell = ''): string =>
  cell.replace(/^'(?=[=+\-@＝＋－＠\d])/, '').replace(/^="(.*)"$/, '$1')

export async function readContactTable(bytes: Buffer): Promise<RawContactSource> {
  const table = await readTable(bytes, { isHeading: (cell) => recognizeHeading(cell) !== null })
  const [first, last, full, emails] = (['firstName', 'lastName', 'fullName', 'email'] as const).map(
    (field) => findContactColumns(table.header, field).used
  )
  const { used: phones, unused: otherPhones } = findContactColumns(table.header, 'phone')

  if (emails.length + phones.length === 0) {
    const seen = table.header.filter(Boolean).slice(0, 8).join(', ').slice(0, 200)
    throw unreadableFile(
      `No phone or email column was found among the headings (${seen}). Start the file with a row of headings such as First Name, Last Name, Phone, Email.`
    )
  }
  const missing = Object.entries({
    'first name': [...first, ...full],
    'last name': [...last, ...full],
    phone: phones,
    email: emails,
  })
    .filter(([, columns]) => columns.length === 0)
    .map(([field]) => `No ${field} column was recognized. If there is one, name it "${field}".`)
  const unread = otherPhones.map(
    ({ heading }) =>
      `The column ${quoteCell(heading)} was not read. If the numbers are the contacts' own, name it "mobile" or "phone".`
  )
  // Beside "Last Name" alone, a column headed "Name" holds the first name or the whole name.
  const nameMayBeFirst = first.length === 0 && last.length > 0
  // Beside "First Name" alone, a column headed "Name" holds the last name or the whole name.
  const nameMayBeLast = first.length > 0 && last.length === 0

  async function* entries(): AsyncGenerator<RawContact> {
    for await (const { cells, line, problem } of table.rows) {
      const cell = (column?: ContactColumn): string => unescapeCell(column && cells[column.index])
      const [lastName, fullName] = [cell(last[0]), cell(full[0])]
      const isFirst = nameMayBeFirst && lastName && !containsName(fullName, lastName)
      const firstName = isFirst ? fullName : cell(first[0])
      const rest = fullName.startsWith(`${firstName} `)
        ? fullName.slice(firstName.length)
        : fullName
      yield {
        line,
        problem,
        firstName,
        lastName: nameMayBeLast && firstName && rest !== firstName ? rest : lastName,
        fullName,
        emails: emails.map(cell),
        phones: phones.map((column) => ({
          value: cell(column),
          label: (column.labelIndex !== undefined && cells[column.labelIndex]) || column.heading,
        })),
      }
    }
  }
  return { entries: entries(), warnings: () => [...table.warnings, ...missing, ...unread] }
}
