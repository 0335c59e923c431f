import { Logger, runMigrations } from 'graphile-worker'
import type { Client } from 'pg'

import { computeKeyCheck } from 'src/domain/accounts'
import { config } from 'src/lib/config'

import { dropSchemaObjects, hasUserData, preserveOptOuts } from './clearDatabase'
import {
  type DatabaseTarget,
  findTables,
  hasOtherConnections,
  withBackupConnection,
} from './connection'
import { type BackupHeader, newerReleaseError, verifyBackup } from './fileFormat'
import { loadBackupRows } from './loadBackupRows'
import { discardEncryptedData } from './lostKey'
import {
  applyMigrations,
  hasAllMigrations,
  listCreatedObjects,
  type Migration,
  readMigrations,
  rewriteForOneTransaction,
} from './migrations'
import {
  pauseTextsUntilRepliesFetched,
  preventRepeatSends,
  type RepeatPreventionCounts,
} from './preventRepeatSends'

export interface RestoreOptions {
  /** Overwrites a database that has data. */
  replace?: boolean
  /** States that the old server has not run since the backup, so nothing can have been sent. */
  moving?: boolean
  /** Discards the encrypted data if the backup was made with another key. */
  withoutKey?: boolean
}

/** Describes a backup that is intact and that this installation can use. */
interface CheckedBackup extends RestoreOptions {
  file: string
  header: BackupHeader
}

export interface RestoreSummary extends RepeatPreventionCounts {
  createdAt: Date
  rows: number
  laterMigrations: number
  /** Counts the opt-outs that were only in the replaced database. */
  keptOptOuts: number
  keyWasLost: boolean
}

export const databaseInUseError = (): Error =>
  new Error('Porchlight, or another program, is using this database. Stop it, then restore.')

/** Runs the checks that need no database. */
export async function checkBackup(
  file: string,
  migrationsFolder: string,
  options: RestoreOptions = {}
): Promise<CheckedBackup> {
  const header = await verifyBackup(file)
  if (!hasAllMigrations(readMigrations(migrationsFolder), header.migrations))
    throw newerReleaseError()
  const mode = config().APP_MODE
  if (header.mode !== mode) {
    throw new Error(`This backup belongs to ${header.mode} mode, but APP_MODE is ${mode}.`)
  }
  if (header.keyCheck !== computeKeyCheck() && !options.withoutKey) {
    throw new Error(
      'This backup was made with another ENCRYPTION_KEY. Set that key, or copy the old ' +
        'DATA_DIR/keys/ENCRYPTION_KEY here. If the key is lost, --without-key restores everything but the encrypted data.'
    )
  }
  if (options.moving && header.serverWasRunning) {
    throw new Error('--moving needs a backup made after Porchlight was stopped; this one was not.')
  }
  return { file, header, ...options }
}

/** Builds the backup's schema, loads the rows, and then applies the later migrations. */
async function rebuildDatabase(
  client: Client,
  { file, header }: CheckedBackup,
  known: Migration[]
): Promise<number> {
  const wasApplied = ({ name }: Migration): boolean => header.migrations.includes(name)
  const migrations = rewriteForOneTransaction(known)
  await dropSchemaObjects(client, known)
  await applyMigrations(client, migrations.filter(wasApplied))
  const tables = (await findTables(client, listCreatedObjects(known))).map(({ table }) => table)
  const rows = await loadBackupRows(client, file, tables)
  await applyMigrations(
    client,
    migrations.filter((migration) => !wasApplied(migration))
  )
  return rows
}

/** Restores in one transaction, so the database is unchanged after any error. */
export const restoreBackup = (
  target: DatabaseTarget,
  backup: CheckedBackup
): Promise<RestoreSummary> =>
  withBackupConnection(target, async (client) => {
    const { header, replace, moving } = backup
    const known = readMigrations(target.migrationsFolder)
    // A server that starts now waits for this lock.
    await client.query(`select pg_advisory_lock(hashtext('porchlight migrations'))`)
    if (await hasOtherConnections(client)) throw databaseInUseError()
    if (!replace && (await hasUserData(client, known))) {
      throw new Error('This database already has data. Add --replace to overwrite it.')
    }
    // The queue creates its tables in its own transactions, so this runs before ours.
    await runMigrations({
      connectionString: target.databaseUrl,
      logger: new Logger(() => () => {}),
    })

    await client.query('begin')
    const addOptOuts = await preserveOptOuts(client, header.mode)
    const rows = await rebuildDatabase(client, backup, known)
    const keptOptOuts = await addOptOuts()
    const keyWasLost = header.keyCheck !== computeKeyCheck()
    if (keyWasLost) await discardEncryptedData(client)
    const counts = moving
      ? { doubtfulSends: 0, stoppedBulkTexts: 0 }
      : await preventRepeatSends(client)
    await pauseTextsUntilRepliesFetched(client)
    await client.query('update "Installation" set "backedUpAt" = $1', [header.createdAt])
    await client.query('commit')

    const laterMigrations = known.length - header.migrations.length
    const { createdAt } = header
    return { createdAt, rows, laterMigrations, keptOptOuts, keyWasLost, ...counts }
  })
