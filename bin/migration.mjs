// Writes the migration from the schema at the last committed migration to the schema on disk.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { install } from './lib/install.mjs'
import { createTemporaryFolder } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { useEmbeddedPostgres } from './lib/postgres.mjs'
import { runPrisma, ROOT } from './lib/project.mjs'

const SCHEMA = 'api/db/schema'
const MIGRATIONS = 'api/db/migrations'

/** @type {(...args: string[]) => string} */
const git = (...args) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim()

await command(async () => {
  const name = process.argv[2] ?? ''
  if (!/^[a-z0-9_]+$/.test(name)) {
    throw new Error('Usage: npm run migration -- NAME (lower-case letters, digits and underscores)')
  }
  if (git('status', '--porcelain', '--', MIGRATIONS)) {
    throw new Error(`Commit or remove the changes in ${MIGRATIONS} first.`)
  }
  await install()

  const commit = git('log', '-1', '--format=%H', '--', MIGRATIONS)
  const before = createTemporaryFolder()
  for (const file of git('ls-tree', '--name-only', `${commit}:${SCHEMA}`).split('\n')) {
    fs.writeFileSync(path.join(before, file), git('show', `${commit}:${SCHEMA}/${file}`))
  }
  const range = ['--from-schema-datamodel', before, '--to-schema-datamodel', SCHEMA]
  // Prisma connects even to compare two schemas.
  const env = { DATABASE_URL: await useEmbeddedPostgres(createTemporaryFolder()) }
  const sql = await runPrisma(['migrate', 'diff', ...range, '--script'], env)

  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14)
  const file = path.join(MIGRATIONS, `${stamp}_${name}`, 'migration.sql')
  fs.mkdirSync(path.dirname(path.join(ROOT, file)))
  fs.writeFileSync(path.join(ROOT, file), sql)
  console.log(`Wrote ${file}. Add what Prisma cannot express, and commit it with the schema.`)
  return 0
})
