// Both `npm test` and `yarn rw test` start here. A fresh clone needs no other preparation.
import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { loadEnvFiles, setting } from '../../../bin/lib/environment.mjs'
import { install } from '../../../bin/lib/install.mjs'
import { buildBlankSettings, createMigratedDataDir } from '../../../bin/lib/instance.mjs'
import { cleanUp, onStop, stopOnSignals } from '../../../bin/lib/lifecycle.mjs'
import { migrate } from '../../../bin/lib/migrate.mjs'
import { useEmbeddedPostgres } from '../../../bin/lib/postgres.mjs'
import { hashSources } from '../../../bin/lib/stamps.mjs'

/** Starts a PostgreSQL whose data is deleted afterward, so it need not wait for the disk. */
async function startTemporaryServer() {
  const dataDir = await createMigratedDataDir()
  const settings = 'fsync = off\nfull_page_writes = off\nmax_connections = 500\n'
  fs.appendFileSync(path.join(dataDir, 'postgres/postgresql.auto.conf'), settings)
  return useEmbeddedPostgres(dataDir)
}

/** Migrates once into a template, copies it for each worker, and returns the copies' base URL. */
async function createDatabases(server, workers) {
  const client = new pg.Client(server)
  await client.connect()
  onStop(() => client.end())
  const prefix = `test_${randomBytes(4).toString('hex')}`
  const baseUrl = Object.assign(new URL(server), { pathname: prefix }).href
  const template = `test_template_${hashSources(['api/db/migrations']).slice(0, 16)}`
  await client.query('select pg_advisory_lock(hashtext($1))', [template])
  const found = await client.query('select from pg_database where datname = $1', [template])
  if (found.rowCount === 0) {
    await client.query(`create database ${prefix}`)
    await migrate(baseUrl)
    await client.query(`alter database ${prefix} rename to ${template}`)
  }
  for (let worker = 1; worker <= workers; worker++) {
    const name = `${prefix}_${worker}`
    await client.query(`create database ${name} template ${template}`)
    onStop(() => client.query(`drop database ${name} with (force)`))
    // The zone is not UTC, so that every test would notice a connection that does not force UTC.
    await client.query(`alter database ${name} set timezone = 'America/Chicago'`)
  }
  await client.query('select pg_advisory_unlock_all()')
  return baseUrl
}

let isFirstRun = true
let externalServer

export default async function globalSetup({ maxWorkers }) {
  // In watch mode, this function is called again for every run.
  if (isFirstRun) {
    isFirstRun = false
    stopOnSignals(130)
    loadEnvFiles()
    externalServer = setting('TEST_DATABASE_URL')
    Object.assign(process.env, buildBlankSettings())
  }
  try {
    await install()
    const server = externalServer ?? (await startTemporaryServer())
    process.env.TEST_DATABASE_URL = server
    process.env.TEST_DATABASE_BASE_URL = await createDatabases(server, maxWorkers)
  } catch (error) {
    await cleanUp()
    throw error
  }
}
