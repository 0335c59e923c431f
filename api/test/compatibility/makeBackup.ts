// Stores a backup of a sandbox and its digest. Run it with `npm run compatibility -- backup`.
import fs from 'node:fs'
import path from 'node:path'

import { createBackup } from 'src/domain/backups/createBackup'
import { db, pool } from 'src/lib/db'

import { startSandbox } from '../../../bench/lib/sandbox'
import { waitFor } from '../../../bin/lib/presence.mjs'
import { manifest, ROOT } from '../../../bin/lib/project.mjs'
import { migrationsFolder } from '../../../scripts/lib/backups'

import { computeDigest, readEverything, STORED_BACKUP_KEY } from './digest'
import { fillGaps, thinOut } from './rows'

const DUE_JOBS = 'select from graphile_worker.jobs where run_at < now() and attempts < max_attempts'

async function store(stem: string) {
  const settings = { SANDBOX_SAMPLE_DATA: '1', ENCRYPTION_KEY: STORED_BACKUP_KEY }
  const { instance } = await startSandbox(settings)
  await waitFor(async () => (await pool.query(DUE_JOBS)).rowCount === 0, 300_000)
  await instance.end()
  await thinOut()
  await fillGaps()
  const empty = Object.entries(await readEverything(db)).filter(([, rows]) => rows.length === 0)
  if (empty.length > 0) {
    throw new Error(
      `Add rows in api/test/compatibility/rows.ts for: ${empty.map(([name]) => name)}.`
    )
  }

  // Once no connection is left, the backup is that of a stopped server.
  await waitFor(() => pool.totalCount === 0)
  await createBackup(
    { databaseUrl: process.env.DATABASE_URL, migrationsFolder },
    `${stem}.backup.gz`
  )
  const digest = computeDigest(await readEverything(db))
  fs.writeFileSync(`${stem}.json`, `${JSON.stringify(digest, null, 2)}\n`)
  console.log(`Wrote ${stem}.backup.gz and .json. Commit both.`)
}

export default async function makeBackup(name = manifest.version) {
  const stem = path.join(ROOT, 'api/test/compatibility/backups', name)
  if (fs.existsSync(`${stem}.json`)) throw new Error(`There is already a backup named ${name}.`)
  await store(stem)
}
