import fs from 'node:fs'
import path from 'node:path'

import { setting } from '../../bin/lib/environment.mjs'
import { useEmbeddedPostgres } from '../../bin/lib/postgres.mjs'
import { ROOT } from '../../bin/lib/project.mjs'

export const migrationsFolder = path.join(ROOT, 'api/db/migrations')

export const hasDatabase = (dataDir: string): boolean =>
  Boolean(setting('DATABASE_URL')) || fs.existsSync(path.join(dataDir, 'postgres'))

/** Returns the database's URL. It does not migrate, because a backup comes before an upgrade. */
export const openUnmigratedDatabase = async (dataDir: string): Promise<string> =>
  setting('DATABASE_URL') ?? useEmbeddedPostgres(dataDir)

export const formatCount = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`
