// A restore applies migrations itself, because Prisma cannot stop at a given migration or run
// inside our transaction.
import fs from 'node:fs'
import path from 'node:path'

import type { Client } from 'pg'

import { sha256 } from 'src/lib/crypto'

export interface Migration {
  name: string
  sql: string
  /** This is the file's checksum, as Prisma records it. */
  checksum: string
}

export function readMigrations(folder: string): Migration[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true })
  const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name)
  return names.sort().map((name) => {
    const sql = fs.readFileSync(path.join(folder, name, 'migration.sql'), 'utf8')
    return { name, sql, checksum: sha256(sql) }
  })
}

export const hasAllMigrations = (migrations: Migration[], names: string[]): boolean =>
  names.every((name) => migrations.some((known) => known.name === name))

const CREATED_OBJECT =
  /(?:CREATE (?:OR REPLACE )?(?:TABLE|TYPE|FUNCTION)|RENAME TO)\s+(?:IF NOT EXISTS )?(?:"?public"?\.)?"?(\w+)/gi

/** Lists Porchlight's tables, types and functions. Other programs may share the schema. */
export const listCreatedObjects = (migrations: Migration[]): string[] =>
  migrations.flatMap(({ sql }) => [...sql.matchAll(CREATED_OBJECT)].map(([, name]) => name))

const ADDED_ENUM_VALUE = /^ALTER TYPE ("\w+") ADD VALUE ('\w+');/gm

/**
 * Rewrites migrations so that they can share one transaction. It removes the BEGIN and COMMIT that
 * Prisma adds, and moves each added enum value to where the enum is created, because PostgreSQL
 * before version 17 cannot use a value in the transaction that added it.
 */
export function rewriteForOneTransaction(migrations: Migration[]): Migration[] {
  const scripts = migrations.map(({ sql }) => sql.replace(/^(BEGIN|COMMIT);/gm, ''))
  migrations.forEach(({ sql }, index) => {
    for (const [statement, type, value] of sql.matchAll(ADDED_ENUM_VALUE)) {
      // Prisma replaces an enum by creating it as "Name_new".
      const creation = new RegExp(`(CREATE TYPE ${type.slice(0, -1)}(?:_new)?" AS ENUM \\([^)]*)`)
      const origin = scripts.findLastIndex((script, i) => i <= index && creation.test(script))
      if (origin < 0) continue
      scripts[origin] = scripts[origin].replace(creation, `$1, ${value}`)
      scripts[index] = scripts[index].replace(statement, '')
    }
  })
  return migrations.map((migration, index) => ({ ...migration, sql: scripts[index] }))
}

export async function listAppliedMigrations(client: Client): Promise<string[]> {
  const { rows: found } = await client.query(`select to_regclass('_prisma_migrations') as ledger`)
  if (!found[0].ledger) return []
  const { rows } = await client.query<{ name: string }>(`
    select migration_name as name from _prisma_migrations
    where finished_at is not null and rolled_back_at is null order by migration_name`)
  return rows.map(({ name }) => name)
}

export async function applyMigrations(client: Client, migrations: Migration[]): Promise<void> {
  await client.query(`
    create table if not exists _prisma_migrations (
      id varchar(36) primary key, checksum varchar(64) not null, finished_at timestamptz,
      migration_name varchar(255) not null, logs text, rolled_back_at timestamptz,
      started_at timestamptz not null default now(), applied_steps_count integer not null default 0)`)
  for (const { name, sql, checksum } of migrations) {
    await client.query(sql)
    await client.query(
      `insert into _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       values (gen_random_uuid(), $1, $2, now(), 1)`,
      [checksum, name]
    )
  }
}
