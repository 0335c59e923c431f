// npm start. Until `install` has run, only Node's own modules can be imported.
import { createRequire } from 'node:module'
import v8 from 'node:v8'

import { buildApi, buildPages } from './lib/build.mjs'
import { loadEnvFiles, openDataDir, provideKeys, setting } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command, onStop } from './lib/lifecycle.mjs'
import { ROOT } from './lib/project.mjs'
import { progress } from './lib/run.mjs'
import { checkPort, own, shareSettings } from './lib/server.mjs'

/** @returns {Promise<void>} */
async function start() {
  process.chdir(ROOT)
  // V8 would let the heap grow to four times what is in use, which a feed import quickly fills.
  v8.setFlagsFromString('--heap-growing-percent=30')
  // They have had their effect on this process, and would only slow the builds and PostgreSQL.
  delete process.env.MALLOC_ARENA_MAX
  delete process.env.MALLOC_MMAP_THRESHOLD_
  loadEnvFiles()
  // In development mode Redwood would show callers the causes of internal errors.
  process.env.NODE_ENV = 'production'
  // At a terminal, a line for every request would push the address and login out of sight.
  if (process.stdout.isTTY) process.env.LOG_LEVEL ||= 'warn'

  const dataDir = openDataDir()
  await checkPort(dataDir)
  const role = setting('PROCESS_ROLE') ?? 'all'
  if (role === 'all') await own(dataDir)
  provideKeys(dataDir)
  await install()
  const { openDatabase } = await import('./lib/database.mjs')
  await Promise.all([
    buildApi(),
    role === 'worker' || (setting('PAGES_DEV_SERVER') ?? buildPages()),
    openDatabase(dataDir),
  ])

  progress('Starting Porchlight')
  const { startServer } = createRequire(import.meta.url)('../api/dist/server.js')
  const server = await startServer(onStop)
  shareSettings(dataDir, server.settings)
  console.log(`\n${server.greeting.join('\n')}\n`)
}

await command(start, { interrupted: 0 })
