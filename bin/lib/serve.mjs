// The start-up code of `npm start`, `npx porchlight`, `rw serve` and `rw dev`. It runs before any
// package is installed, so its static imports are Node's own modules only.
import { createRequire } from 'node:module'
import v8 from 'node:v8'

import { buildApi, buildPages } from './build.mjs'
import { loadEnvFiles, openDataDir, provideKeys, setting } from './environment.mjs'
import { generateClient, install } from './install.mjs'
import { command, onStop } from './lifecycle.mjs'
import { withProgress } from './progress.mjs'
import { ROOT } from './project.mjs'
import { checkPort, lockDataDir, shareSettings } from './runningServer.mjs'

/**
 * On a terminal, a log line for every request would push the address and login out of sight.
 * @returns {void}
 */
export function logLessOnTerminal() {
  if (process.stdout.isTTY) process.env.LOG_LEVEL ||= 'warn'
}

/**
 * Provides the keys and a migrated database, and serves until the process gets a signal.
 * @param {{ isBuilt: boolean }} options `isBuilt` means that Yarn has installed the packages and
 *   Redwood's CLI has built the code.
 * @returns {Promise<void>}
 */
async function start({ isBuilt }) {
  process.chdir(ROOT)
  // V8 would let the heap grow to four times what is in use, which a feed import quickly fills.
  v8.setFlagsFromString('--heap-growing-percent=30')
  // These have had their effect on this process, and would only slow the builds and PostgreSQL.
  delete process.env.MALLOC_ARENA_MAX
  delete process.env.MALLOC_MMAP_THRESHOLD_
  loadEnvFiles()
  // In development mode Redwood would show callers the causes of internal errors.
  process.env.NODE_ENV = 'production'
  logLessOnTerminal()

  const dataDir = openDataDir()
  await checkPort(dataDir)
  const role = setting('PROCESS_ROLE') ?? 'all'
  if (role === 'all') await lockDataDir(dataDir)
  provideKeys(dataDir)
  await (isBuilt ? generateClient() : install())
  const { openDatabase } = await import('./database.mjs')
  const builds = isBuilt ? [] : role === 'worker' ? [buildApi] : [buildApi, buildPages]
  await Promise.all([...builds.map((build) => build()), openDatabase(dataDir)])

  /** @type {import('../../api/src/startServer').RunningServer} */
  const server = await withProgress('Starting Porchlight', () =>
    createRequire(import.meta.url)('../../api/dist/startServer.js').startServer(onStop)
  )
  shareSettings(dataDir, server.settings)
  console.log(`\n${server.greeting.join('\n')}\n`)
}

/** @type {(options: Parameters<typeof start>[0]) => Promise<void>} */
export const serve = (options) => command(() => start(options), { interrupted: 0 })
