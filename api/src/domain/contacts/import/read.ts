import { setImmediate } from 'node:timers/promises'

import { type Refusal, tooLarge } from 'src/lib/errors'
import { unreadable } from 'src/lib/tables/limits'

import { type Candidate, cleanEntry } from './clean'
import { mergeDuplicates } from './merge'
import { readContactTable } from './table'
import { isVcard, readVcards } from './vcard'

export const MAX_FILE_BYTES = 25 * 1024 * 1024
export const MAX_ENTRIES = 50_000

export const fileTooLarge = (): Refusal =>
  tooLarge('The file is over 25 MB. Export it without photos, or in parts.')

export interface ContactFile {
  contacts: Candidate[]
  /** Counts the rows or cards that produced no contact. */
  skipped: number
  /** Counts the rows or cards that duplicate an earlier one. */
  merged: number
  warnings: string[]
}

export const atLine = (line: number, problem: string): string => `Line ${line}: ${problem}`

/** Reads delimited text, XLSX or vCard, detected from the content. It needs no database. */
export async function readContacts(bytes: Buffer): Promise<ContactFile> {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge()
  if (bytes.length === 0) throw unreadable('The file is empty.')
  const source = isVcard(bytes) ? readVcards(bytes) : await readContactTable(bytes)

  const notes: { line: number; problem: string }[] = []
  const report = (line: number, problem: string): void => void notes.push({ line, problem })
  const candidates: Candidate[] = []
  let count = 0
  for await (const entry of source.entries) {
    if (++count > MAX_ENTRIES) {
      throw tooLarge('The file has over 50,000 contacts. Split it and import each part.')
    }
    const { candidate, problems } = cleanEntry(entry)
    if (candidate) candidates.push(candidate)
    if (problems.length > 0) report(entry.line, problems.join(' '))
    // This yields, because bookings and webhooks share the process.
    if (count % 200 === 0) await setImmediate()
  }
  if (count === 0) throw unreadable('The file has no contacts.')

  const contacts = mergeDuplicates(candidates, report)
  notes.sort((a, b) => a.line - b.line)
  return {
    contacts,
    skipped: count - candidates.length,
    merged: candidates.length - contacts.length,
    warnings: [...source.warnings(), ...notes.map(({ line, problem }) => atLine(line, problem))],
  }
}
