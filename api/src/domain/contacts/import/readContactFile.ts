import { setImmediate } from 'node:timers/promises'

import { MEGABYTE } from 'src/lib/bytes'
import { type UserError, tooLarge } from 'src/lib/errors'
import { unreadableFile } from 'src/lib/tables/limits'

import { mergeDuplicateContacts } from './duplicates'
import { readContactTable } from './readContactTable'
import { isVcard, readVcards } from './readVcards'
import { type ImportedContact, validateRawContact } from './validateContact'

export const MAX_CONTACT_FILE_BYTES = 25 * MEGABYTE
export const MAX_CONTACTS_PER_FILE = 50_000

export const contactFileTooLarge = (): UserError =>
  tooLarge('The file is over 25 MB. Export it without photos, or in parts.')

export interface ContactFile {
  contacts: ImportedContact[]
  /** Counts the rows or cards that produced no contact. */
  skipped: number
  /** Counts the rows or cards that duplicate an earlier one. */
  merged: number
  warnings: string[]
}

export const formatLineWarning = (line: number, problem: string): string =>
  `Line ${line}: ${problem}`

/** Reads delimited text, XLSX or vCard, detected from the content. It needs no database. */
export async function readContactFile(bytes: Buffer): Promise<ContactFile> {
  if (bytes.length > MAX_CONTACT_FILE_BYTES) throw contactFileTooLarge()
  if (bytes.length === 0) throw unreadableFile('The file is empty.')
  const source = isVcard(bytes) ? readVcards(bytes) : await readContactTable(bytes)

  const notes: { line: number; problem: string }[] = []
  const report = (line: number, problem: string): void => void notes.push({ line, problem })
  const candidates: ImportedContact[] = []
  let count = 0
  for await (const entry of source.entries) {
    if (++count > MAX_CONTACTS_PER_FILE) {
      throw tooLarge('The file has over 50,000 contacts. Split it and import each part.')
    }
    const { candidate, problems } = validateRawContact(entry)
    if (candidate) candidates.push(candidate)
    if (problems.length > 0) report(entry.line, problems.join(' '))
    // This yields, because bookings and webhooks share the process.
    if (count % 200 === 0) await setImmediate()
  }
  if (count === 0) throw unreadableFile('The file has no contacts.')

  const contacts = mergeDuplicateContacts(candidates, report)
  notes.sort((a, b) => a.line - b.line)
  return {
    contacts,
    skipped: count - candidates.length,
    merged: candidates.length - contacts.length,
    warnings: [
      ...source.warnings(),
      ...notes.map(({ line, problem }) => formatLineWarning(line, problem)),
    ],
  }
}
