import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

import { stringify } from 'csv-stringify/sync'

import { parseMappingCorrections } from 'src/domain/feedReader/mapping/corrections'
import { readListings } from 'src/domain/feedReader/readListings'
import { collect } from 'src/lib/streams'

const folder = mkdtempSync(join(tmpdir(), 'porchlight-feeds-'))
afterAll(() => rmSync(folder, { recursive: true }))

/** Writes a file with no extension, because formats are detected from content. */
export function writeTempFile(content) {
  const path = join(folder, randomUUID())
  writeFileSync(path, content)
  return path
}

export async function readFeed(content, corrections = null) {
  const reading = await readListings(
    { path: writeTempFile(content) },
    { corrections: parseMappingCorrections(corrections) }
  )
  const records = await collect(reading.records)
  return { ...reading, records }
}

export const toCsv = (...rows) => stringify(rows, { header: true })

/** Reads one row: a plain listing, with these columns added or replaced. */
export async function readRow(columns, corrections = null) {
  const row = { MLS: 'A100', Price: '425000', Address: '412 Maple St', ...columns }
  const filled = Object.entries(row).filter(([, value]) => value !== undefined)
  return (await readFeed(toCsv(Object.fromEntries(filled)), corrections)).records[0]
}
