import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import pg from 'pg'

import { type DatabaseTarget, withBackupConnection } from 'src/domain/backups/connection'
import { createBackup } from 'src/domain/backups/createBackup'
import { checkBackup, restoreBackup, type RestoreOptions } from 'src/domain/backups/restoreBackup'
import { forceUtc, pool } from 'src/lib/db'

import { eventually } from './clock'

export const migrationsFolder = path.join(__dirname, '../db/migrations')

/** Returns the database that `db` uses. */
export const testDatabase = (): DatabaseTarget => ({
  databaseUrl: process.env.DATABASE_URL,
  migrationsFolder,
})

export const queryRows = (site: DatabaseTarget, sql: string) =>
  withBackupConnection(site, async (client) => (await client.query(sql)).rows)

export const restoreTo = async (site: DatabaseTarget, file: string, options: RestoreOptions = {}) =>
  restoreBackup(site, await checkBackup(file, site.migrationsFolder, options))

/**
 * Closes all other connections, as stopping the server would, once pending callbacks have arrived.
 */
export async function closeOtherConnections(site = testDatabase()) {
  const others = `from pg_stat_activity where datname = current_database()
    and backend_type = 'client backend' and pid <> pg_backend_pid()`
  await eventually(async () => {
    expect(await queryRows(site, `select pg_terminate_backend(pid) ${others}`)).toEqual([])
    if (site.databaseUrl === testDatabase().databaseUrl) expect(pool.totalCount).toBe(0)
  })
}

export async function restoreTestDatabase(file: string, options: RestoreOptions = {}) {
  await closeOtherConnections()
  return restoreTo(testDatabase(), file, { replace: true, ...options })
}

/** Provides a folder for files, and empty databases whose user is not a superuser. */
export function useBackups() {
  jest.setTimeout(300_000)
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-backups-'))
  const names: string[] = []
  const newPath = () => path.join(folder, randomBytes(4).toString('hex'))

  async function asSuperuser(...statements: string[]) {
    const client = new pg.Client(process.env.TEST_DATABASE_URL)
    await client.connect()
    try {
      for (const statement of statements) await client.query(statement)
    } finally {
      await client.end()
    }
  }

  /** Returns a migrations folder with extra scripts, as a later release would have. */
  function withLater(...scripts: string[]) {
    const folder = newPath()
    fs.cpSync(migrationsFolder, folder, { recursive: true })
    scripts.forEach((sql, index) => {
      fs.mkdirSync(path.join(folder, `9999${index}_later`))
      fs.writeFileSync(path.join(folder, `9999${index}_later/migration.sql`), sql)
    })
    return folder
  }

  afterAll(async () => {
    fs.rmSync(folder, { recursive: true })
    await asSuperuser(...names.flatMap((n) => [`drop database ${n} (force)`, `drop role ${n}`]))
  })

  return {
    newPath,
    withLater,
    backUpHere: async () => (await createBackup(testDatabase(), newPath())).file,
    async emptySite(): Promise<DatabaseTarget> {
      const name = `restored_${randomBytes(6).toString('hex')}`
      await asSuperuser(
        `create role ${name} login password '${name}'`,
        `create database ${name} owner ${name}`
      )
      names.push(name)
      const url = new URL(process.env.TEST_DATABASE_URL)
      Object.assign(url, { username: name, password: name, pathname: name })
      return { databaseUrl: forceUtc(url.href), migrationsFolder }
    },
  }
}
