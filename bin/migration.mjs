// Writes the migration from the schema at the last committed migration to the schema on disk.
import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { prisma, ROOT } from './lib/project.mjs'

const SCHEMA = 'api/db/schema'
const MIGRATIONS = 'api/db/migrations'

/** @type {(...args: string[]) => string} */
const git = (...args) => execFileSync('git', args, { cwd: ROOT, encoding: 'utf8' }).trim()

const name = process.argv[2] ?? ''
if (!/^[a-z0-9_]+$/.test(name)) {
  console.error('Usage: yarn migration NAME (lower-case letters, digits and underscores)')
  process.exit(2)
}
if (git('status', '--porcelain', '--', MIGRATIONS)) {
  console.error(`Commit or remove the changes in ${MIGRATIONS} first.`)
  process.exit(1)
}

const commit = git('log', '-1', '--format=%H', '--', MIGRATIONS)
const before = fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-schema-'))
for (const file of git('ls-tree', '--name-only', `${commit}:${SCHEMA}`).split('\n')) {
  fs.writeFileSync(path.join(before, file), git('show', `${commit}:${SCHEMA}/${file}`))
}
const range = ['--from-schema-datamodel', before, '--to-schema-datamodel', SCHEMA]
const sql = await prisma(['migrate', 'diff', ...range, '--script'], {
  DATABASE_URL: process.env.TEST_DATABASE_URL ?? '',
})
fs.rmSync(before, { recursive: true })

const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14)
const file = path.join(MIGRATIONS, `${stamp}_${name}`, 'migration.sql')
fs.mkdirSync(path.dirname(path.join(ROOT, file)))
fs.writeFileSync(path.join(ROOT, file), sql)
console.log(`Wrote ${file}. Add what Prisma cannot express, and commit it with the schema.`)
