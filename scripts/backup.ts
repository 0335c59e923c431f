import fs from 'node:fs'
import path from 'node:path'

import {
  createBackup,
  nothingToBackUpError,
  buildPartialBackupPath,
} from 'api/src/domain/backups/api'

import { openDataDir } from '../bin/lib/environment.mjs'
import { onStop } from '../bin/lib/lifecycle.mjs'
import { readServerSettings } from '../bin/lib/runningServer.mjs'

import { formatCount, hasDatabase, migrationsFolder, openUnmigratedDatabase } from './lib/backups'
import type { Options } from './lib/runtime'

function chooseFile(out: string | undefined, dataDir: string): string {
  const name = `porchlight-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.backup.gz`
  if (!out) return path.join(dataDir, 'backups', name)
  if (!fs.existsSync(out) || fs.statSync(out).isFile()) return out
  if (fs.statSync(out).isDirectory()) return path.join(out, name)
  throw new Error(`Give --out a file or a folder; ${out} is neither.`)
}

export default async function backup({ out, json }: Options<'backup'>): Promise<void> {
  const dataDir = openDataDir()
  const file = chooseFile(out, dataDir)
  if (!hasDatabase(dataDir)) throw nothingToBackUpError()
  const site = { databaseUrl: await openUnmigratedDatabase(dataDir), migrationsFolder }
  onStop(
    () => fs.existsSync(buildPartialBackupPath(file)) && fs.rmSync(buildPartialBackupPath(file))
  )

  const summary = await createBackup(site, file, Boolean(readServerSettings(dataDir)))
  const size = `${(summary.bytes / 1e6).toFixed(1)} MB`
  const lines = [
    `Backed up ${formatCount(summary.rows, 'row')} (${size}) to ${file}`,
    'It does not hold the ENCRYPTION_KEY, which restoring needs. Keep a copy of that elsewhere.',
  ]
  console.log(json ? JSON.stringify(summary, null, 2) : lines.join('\n'))
}
