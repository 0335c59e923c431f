import fs from 'node:fs'
import path from 'node:path'

import { openDataDir, setting } from '../../bin/lib/environment.mjs'
import { cleanUp, stopOnSignals } from '../../bin/lib/lifecycle.mjs'
import { useEmbeddedPostgres } from '../../bin/lib/postgres.mjs'
import { ROOT } from '../../bin/lib/project.mjs'

export const migrationsFolder = path.join(ROOT, 'api/db/migrations')

export const hasDatabase = (dataDir: string): boolean =>
  Boolean(setting('DATABASE_URL')) || fs.existsSync(path.join(dataDir, 'postgres'))

/** Unlike for other scripts, the database is not migrated: a backup comes before an upgrade. */
export const databaseUrlOf = async (dataDir: string): Promise<string> =>
  setting('DATABASE_URL') ?? useEmbeddedPostgres(dataDir)

/** What `work` starts is stopped afterwards. */
export async function withDataDir(work: (dataDir: string) => Promise<void>): Promise<void> {
  stopOnSignals(130)
  try {
    await work(openDataDir())
  } finally {
    await cleanUp()
  }
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`
