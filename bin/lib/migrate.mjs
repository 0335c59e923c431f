import { Logger, runMigrations } from 'graphile-worker'

import { runPrisma } from './project.mjs'

/**
 * Migrates the tables of Porchlight and of the job queue.
 * @param {string} databaseUrl
 * @returns {Promise<void>}
 */
export async function migrate(databaseUrl) {
  await runPrisma(['migrate', 'deploy'], { DATABASE_URL: databaseUrl })
  await runMigrations({ connectionString: databaseUrl, logger: new Logger(() => () => {}) })
}
