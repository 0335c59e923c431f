import fs from 'node:fs'
import path from 'node:path'

import { backUp, draftOf, nothingToBackUp } from 'api/src/domain/backups/backup'

import { onStop } from '../bin/lib/lifecycle.mjs'
import { settingsOfServer } from '../bin/lib/server.mjs'

import { counted, databaseUrlOf, hasDatabase, migrationsFolder, withDataDir } from './lib/backups'
import { pathOption, script } from './lib/runtime'

const USAGE = 'Usage: yarn rw exec backup [--out FILE_OR_FOLDER] [--json]'

function chooseFile(out: string | undefined, dataDir: string): string {
  const name = `porchlight-${new Date().toISOString().replace(/[-:]|\.\d+/g, '')}.backup.gz`
  if (!out) return path.join(dataDir, 'backups', name)
  if (!fs.existsSync(out) || fs.statSync(out).isFile()) return out
  if (fs.statSync(out).isDirectory()) return path.join(out, name)
  throw new Error(`Give --out a file or a folder; ${out} is neither.`)
}

export default script(
  (args) =>
    withDataDir(async (dataDir) => {
      const file = chooseFile(pathOption(args, 'out'), dataDir)
      if (!hasDatabase(dataDir)) throw nothingToBackUp()
      const site = { databaseUrl: await databaseUrlOf(dataDir), migrationsFolder }
      onStop(() => fs.existsSync(draftOf(file)) && fs.rmSync(draftOf(file)))

      const summary = await backUp(site, file, Boolean(settingsOfServer(dataDir)))
      const size = `${(summary.bytes / 1e6).toFixed(1)} MB`
      const lines = [
        `Backed up ${counted(summary.rows, 'row')} (${size}) to ${file}`,
        'It does not hold the ENCRYPTION_KEY, which restoring needs. Keep a copy of that elsewhere.',
      ]
      console.log(args.json ? JSON.stringify(summary, null, 2) : lines.join('\n'))
    }),
  USAGE
)
