import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { setting } from './environment.mjs'
import { migrate } from './migrate.mjs'
import { useEmbeddedPostgres } from './postgres.mjs'
import { withProgress } from './progress.mjs'
import { ROOT } from './project.mjs'

const OLDEST_VERSION = 15

/**
 * @param {string} url
 * @returns {Promise<pg.Client>}
 */
async function connect(url) {
  if (!/^postgres(ql)?:\/\//.test(url) || !URL.canParse(url)) {
    const advice = 'use an address such as postgresql://user:password@host/database'
    throw new Error(`The setting DATABASE_URL is not valid: ${advice}.`)
  }
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 })
  await client.connect().catch(({ message, code }) => {
    const place = `${client.host}:${client.port}`
    throw new Error(`Cannot use the database at ${place} (DATABASE_URL): ${message || code}.`)
  })
  return client
}

/**
 * @param {pg.Client} client
 * @returns {Promise<boolean>}
 */
async function isMigrated(client) {
  const { rows } = await client.query(`
    select to_regclass('_prisma_migrations') as ours, to_regclass('graphile_worker.jobs') as queue`)
  if (!rows[0].ours) return false
  // Each migration is one transaction, so an interrupted one left nothing and can be repeated.
  await client.query('delete from _prisma_migrations where finished_at is null')
  const recorded = await client.query('select migration_name from _prisma_migrations')
  const applied = recorded.rows.map((row) => row.migration_name)
  const known = fs
    .readdirSync(path.join(ROOT, 'api/db/migrations'), { withFileTypes: true })
    .flatMap((entry) => (entry.isFile() ? [] : entry.name))
  const newer = applied.find((name) => !known.includes(name))
  if (newer) {
    const advice = 'Run that release, or restore a backup from before it'
    throw new Error(`A newer release of Porchlight migrated this database (${newer}). ${advice}.`)
  }
  return Boolean(rows[0].queue) && known.every((name) => applied.includes(name))
}

/**
 * Points DATABASE_URL at a running, migrated database.
 * @param {string} dataDir
 * @returns {Promise<void>}
 */
export async function openDatabase(dataDir) {
  const url = setting('DATABASE_URL') ?? (await useEmbeddedPostgres(dataDir))
  const client = await connect(url)
  try {
    const version = parseInt((await client.query('show server_version')).rows[0].server_version)
    if (version < OLDEST_VERSION) {
      throw new Error(`Porchlight needs PostgreSQL ${OLDEST_VERSION} or later; this is ${version}.`)
    }
    await client.query(`select pg_advisory_lock(hashtext('porchlight migrations'))`)
    if (!(await isMigrated(client))) {
      await withProgress('Migrating the database', () => migrate(url))
    }
  } finally {
    await client.end()
  }
  process.env.DATABASE_URL = url
}
