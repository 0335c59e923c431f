import path from 'node:path'

import { createBackup } from 'api/src/domain/backups/createBackup'
import { checkBackup, restoreBackup } from 'api/src/domain/backups/restoreBackup'
import { db, pool } from 'api/src/lib/db'

import { createTemporaryFolder } from '../bin/lib/instance.mjs'
import { migrationsFolder } from '../scripts/lib/backups'

import { benchmark, type Figure } from './lib/benchmark'
import { addHistory } from './lib/messageRows'
import { startSandbox } from './lib/sandbox'

const STEP = 100_000

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`

async function measure(name: string, work: () => Promise<unknown>): Promise<Figure[]> {
  const [start, before] = [performance.now(), process.memoryUsage.rss()]
  let peak = before
  const watch = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 20)
  await work().finally(() => clearInterval(watch))
  return [
    { name, figure: `${((performance.now() - start) / 1000).toFixed(1)} s` },
    { name: `${name}, peak memory`, figure: `${megabytes(peak)}, from ${megabytes(before)}` },
  ]
}

export default benchmark('Backup and restore', async ({ small }) => {
  const messages = small ? STEP : 10 * STEP
  await startSandbox()
  const { id } = await db.user.findFirstOrThrow()
  for (let from = 0; from < messages; from += STEP) await addHistory([id], from, from + STEP)
  const { rows } = await pool.query('select pg_database_size(current_database()) as size')
  await pool.query('create database restored')

  const databaseUrl = process.env.DATABASE_URL as string
  const copy = Object.assign(new URL(databaseUrl), { pathname: 'restored' }).href
  const file = path.join(createTemporaryFolder(), 'backup.gz')
  let bytes = 0
  const backingUp = await measure('Backup', async () => {
    bytes = (await createBackup({ databaseUrl, migrationsFolder }, file)).bytes
  })
  const restoring = await measure('Restore', async () =>
    restoreBackup(
      { databaseUrl: copy, migrationsFolder },
      await checkBackup(file, migrationsFolder)
    )
  )
  return [
    {
      name: `Database, ${messages.toLocaleString('en-US')} texts`,
      figure: megabytes(rows[0].size),
    },
    { name: 'File', figure: megabytes(bytes) },
    ...backingUp,
    ...restoring,
  ]
})
