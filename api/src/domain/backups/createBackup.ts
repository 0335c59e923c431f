import fs from 'node:fs/promises'
import path from 'node:path'
import { pipeline } from 'node:stream/promises'
import { createGzip } from 'node:zlib'

import type { Client } from 'pg'
import { to as copyTo } from 'pg-copy-streams'

import {
  hasOtherConnections,
  quoteIdentifiers,
  type DatabaseTarget,
  type TableColumns,
  findTables,
  withBackupConnection,
} from './connection'
import { encodeBackup, type BackupHeader } from './fileFormat'
import {
  listAppliedMigrations,
  hasAllMigrations,
  listCreatedObjects,
  readMigrations,
} from './migrations'
import { JOBS_SECTION, SELECT_JOBS } from './queuedJobs'

/** Most of the data is ciphertext and JPEG, so a higher level is much slower and saves little. */
const GZIP = { level: 1, chunkSize: 256 * 1024 }

interface BackupSummary {
  file: string
  createdAt: Date
  rows: number
  bytes: number
}

export const nothingToBackUpError = (): Error =>
  new Error('There is nothing to back up. Use the DATA_DIR or DATABASE_URL that the server has.')

/** Returns the path that the backup is written to until it is complete. */
export const buildPartialBackupPath = (file: string): string => `${file}.${process.pid}.partial`

async function writeAtomically(file: string, content: AsyncIterable<Buffer>): Promise<void> {
  const partial = buildPartialBackupPath(file)
  try {
    await fs.mkdir(path.dirname(file), { recursive: true, mode: 0o700 })
    const output = await fs.open(partial, 'wx', 0o600)
    await pipeline(content, createGzip(GZIP), output.createWriteStream({ flush: true }))
    await fs.rename(partial, file)
    const folder = await fs.open(path.dirname(file))
    await folder.sync().catch(() => undefined) // Some file systems cannot sync a folder.
    await folder.close()
  } catch (error) {
    await fs.rm(partial, { force: true }).catch(() => undefined)
    const { code, syscall } = error as NodeJS.ErrnoException
    throw syscall && code !== 'ECONNRESET' ? new Error(`Cannot write ${file} (${code}).`) : error
  }
}

async function readSequences(
  client: Client,
  tables: TableColumns[]
): Promise<BackupHeader['sequences']> {
  const { rows } = await client.query<{ name: string; value: string }>(
    `select sequencename as name, last_value::text as value from pg_sequences
     join pg_depend on objid = format('%I.%I', schemaname, sequencename)::regclass
     where schemaname = current_schema() and last_value is not null
       and refobjid = any($1::regclass[])`,
    [tables.map(({ table }) => quoteIdentifiers([table]))]
  )
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]))
}

/** Writes one snapshot without blocking the server. It runs no migration and needs no key. */
export const createBackup = (
  target: DatabaseTarget,
  file: string,
  serverIsHere = false
): Promise<BackupSummary> =>
  withBackupConnection(target, async (client) => {
    const known = readMigrations(target.migrationsFolder)
    const names = listCreatedObjects(known)
    const present = (await findTables(client, names)).map(({ table }) => table)
    if (!present.includes('Installation')) throw nothingToBackUpError()

    const createdAt = new Date()
    await client.query('begin isolation level repeatable read read only')
    // The lock comes before the snapshot, so a migration either finishes first or waits.
    await client.query(`lock table ${quoteIdentifiers(present)} in access share mode`)
    const migrations = await listAppliedMigrations(client)
    if (!hasAllMigrations(known, migrations)) {
      throw new Error(
        'A newer release of Porchlight has used this database. Back up with that one.'
      )
    }
    const [installation] = (await client.query('select * from "Installation"')).rows
    if (!installation) throw nothingToBackUpError()
    const tables = await findTables(client, names)
    const header: BackupHeader = {
      createdAt,
      mode: installation.mode,
      keyCheck: installation.keyCheck,
      serverWasRunning: serverIsHere || (await hasOtherConnections(client)),
      migrations,
      sequences: await readSequences(client, tables),
    }

    let rows = 0
    async function* copy(source: string): AsyncGenerator<Buffer> {
      const stream = client.query(copyTo(`copy ${source} to stdout`))
      yield* stream
      rows += stream.rowCount
    }
    const sections = [
      ...tables.map(({ table, columns }) => ({
        table,
        columns,
        rows: copy(`${quoteIdentifiers([table])} (${quoteIdentifiers(columns)})`),
      })),
      { ...JOBS_SECTION, rows: copy(`(${SELECT_JOBS})`) },
    ]
    await writeAtomically(file, encodeBackup(header, sections))
    await client.query('commit')

    // A database from an older release may lack this column.
    if ('backedUpAt' in installation) {
      await client.query('update "Installation" set "backedUpAt" = $1', [createdAt])
    }
    return { file, createdAt, rows, bytes: (await fs.stat(file)).size }
  })
