import { Logger, runMigrations } from 'graphile-worker'
import type { Client } from 'pg'

import { keyCheck } from 'src/domain/accounts/installation'
import { config } from 'src/lib/config'

import { fromNewerRelease, type Header, verifyBackup } from './format'
import { loadRows } from './load'
import { giveUpEncrypted } from './lostKey'
import {
  applyMigrations,
  forOneTransaction,
  knowsAll,
  type Migration,
  namesCreatedBy,
  readMigrations,
} from './migrations'
import { catchUpFirst, type Precautions, takePrecautions } from './precautions'
import { dropSchemaObjects, hasData, rememberOptOuts } from './replace'
import { othersAreConnected, type Site, tablesAmong, withSession } from './session'

export interface RestoreOptions {
  /** Overwrites a database that has data. */
  replace?: boolean
  /** States that the old server has not run since the backup, so nothing can have been sent. */
  moving?: boolean
  /** Discards the encrypted data if the backup was made with another key. */
  withoutKey?: boolean
}

/** Describes a backup that is intact and that this installation can use. */
interface Restorable extends RestoreOptions {
  file: string
  header: Header
}

export interface RestoreSummary extends Precautions {
  createdAt: Date
  rows: number
  laterMigrations: number
  /** Counts the opt-outs that were only in the replaced database. */
  keptOptOuts: number
  keyWasLost: boolean
}

export const serverIsRunning = (): Error =>
  new Error('Porchlight, or another program, is using this database. Stop it, then restore.')

/** Runs the checks that need no database. */
export async function checkBackup(
  file: string,
  migrationsFolder: string,
  options: RestoreOptions = {}
): Promise<Restorable> {
  const header = await verifyBackup(file)
  if (!knowsAll(readMigrations(migrationsFolder), header.migrations)) throw fromNewerRelease()
  const mode = config().APP_MODE
  if (header.mode !== mode) {
    throw new Error(`This backup belongs to ${header.mode} mode, but APP_MODE is ${mode}.`)
  }
  if (header.keyCheck !== keyCheck() && !options.withoutKey) {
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
async function rebuild(
  client: Client,
  { file, header }: Restorable,
  known: Migration[]
): Promise<number> {
  const wasApplied = ({ name }: Migration): boolean => header.migrations.includes(name)
  const migrations = forOneTransaction(known)
  await dropSchemaObjects(client, known)
  await applyMigrations(client, migrations.filter(wasApplied))
  const tables = (await tablesAmong(client, namesCreatedBy(known))).map(({ table }) => table)
  const rows = await loadRows(client, file, tables)
  await applyMigrations(
    client,
    migrations.filter((migration) => !wasApplied(migration))
  )
  return rows
}

/** Restores in one transaction, so the database is unchanged after any error. */
export const restore = (target: Site, backup: Restorable): Promise<RestoreSummary> =>
  withSession(target, async (client) => {
    const { header, replace, moving } = backup
    const known = readMigrations(target.migrationsFolder)
    // A server that starts now waits for this lock.
    await client.query(`select pg_advisory_lock(hashtext('porchlight migrations'))`)
    if (await othersAreConnected(client)) throw serverIsRunning()
    if (!replace && (await hasData(client, known))) {
      throw new Error('This database already has data. Add --replace to overwrite it.')
    }
    // The queue creates its tables in its own transactions, so this runs before ours.
    await runMigrations({
      connectionString: target.databaseUrl,
      logger: new Logger(() => () => {}),
    })

    await client.query('begin')
    const addOptOuts = await rememberOptOuts(client, header.mode)
    const rows = await rebuild(client, backup, known)
    const keptOptOuts = await addOptOuts()
    const keyWasLost = header.keyCheck !== keyCheck()
    if (keyWasLost) await giveUpEncrypted(client)
    const counts = moving
      ? { doubtfulSends: 0, stoppedBulkTexts: 0 }
      : await takePrecautions(client)
    await catchUpFirst(client)
    await client.query('update "Installation" set "backedUpAt" = $1', [header.createdAt])
    await client.query('commit')

    const laterMigrations = known.length - header.migrations.length
    const { createdAt } = header
    return { createdAt, rows, laterMigrations, keptOptOuts, keyWasLost, ...counts }
  })
