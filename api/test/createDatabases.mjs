import { createHash, randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import pg from 'pg'

import { migrate } from '../../bin/lib/migrate.mjs'
import { ROOT } from '../../bin/lib/project.mjs'

function migrationsHash() {
  const folder = path.join(ROOT, 'api/db/migrations')
  const hash = createHash('sha256')
  for (const file of fs.readdirSync(folder, { recursive: true }).sort()) {
    if (file.endsWith('.sql')) hash.update(fs.readFileSync(path.join(folder, file)))
  }
  return hash.digest('hex').slice(0, 16)
}

// Migrates once into a template, then copies it for each Jest worker.
export default async function createDatabases({ maxWorkers }) {
  const server = process.env.TEST_DATABASE_URL
  if (!server) throw new Error('Run "npm test", or point TEST_DATABASE_URL at a PostgreSQL server.')
  const client = new pg.Client(server)
  await client.connect()
  try {
    const run = (process.env.TEST_DATABASE_PREFIX = `test_${randomBytes(4).toString('hex')}`)
    const template = `test_template_${migrationsHash()}`
    await client.query('select pg_advisory_lock(hashtext($1))', [template])
    const found = await client.query('select from pg_database where datname = $1', [template])
    if (found.rowCount === 0) {
      await client.query(`create database ${run}`)
      await migrate(Object.assign(new URL(server), { pathname: run }).href)
      await client.query(`alter database ${run} rename to ${template}`)
    }
    for (let worker = 1; worker <= maxWorkers; worker++) {
      await client.query(`create database ${run}_${worker} template ${template}`)
      // Not UTC, so that every test would notice a connection that forgot to force it.
      await client.query(`alter database ${run}_${worker} set timezone = 'America/Chicago'`)
    }
  } finally {
    await client.end()
  }
}
