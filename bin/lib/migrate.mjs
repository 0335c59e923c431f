import { Logger, runMigrations } from 'graphile-worker'

import { prisma } from './project.mjs'

/**
 * Brings Porchlight's tables and the job queue's up to date.
 * @param {string} databaseUrl
 * @returns {Promise<void>}
 */
export async function migrate(databaseUrl) {
  await prisma(['migrate', 'deploy'], { DATABASE_URL: databaseUrl })
  await runMigrations({ connectionString: databaseUrl, logger: new Logger(() => () => {}) })
}
