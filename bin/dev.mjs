// npm run dev: Vite serves the pages with hot reloading, and the server restarts when the API changes.
import fs from 'node:fs'
import path from 'node:path'

import { loadEnvFiles, openDataDir, setting } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command, onStop, printFailure } from './lib/lifecycle.mjs'
import { freePort } from './lib/ports.mjs'
import { useEmbeddedPostgres } from './lib/postgres.mjs'
import { waitFor } from './lib/presence.mjs'
import { ROOT } from './lib/project.mjs'
import { launch, progress } from './lib/run.mjs'
import { checkPort } from './lib/server.mjs'
import { fingerprint } from './lib/stamps.mjs'
import { generateTypes } from './lib/types.mjs'

const API_SOURCES = ['api/src', 'api/db']
const SETTLE_MS = 200

/** @returns {Promise<string>} Its origin. */
async function startVite() {
  // Tailwind and PostCSS find their configuration from here.
  process.chdir(path.join(ROOT, 'web'))
  process.env.NODE_ENV = 'development'
  process.env.VITE_CJS_IGNORE_WARNING = 'true'
  const { createServer } = await import('vite')
  const [host, port] = ['127.0.0.1', await freePort()]
  const hmr = { host, clientPort: port }
  const readable = ['web', 'node_modules'].map((name) => path.join(ROOT, name))
  const server = { host, port, open: false, hmr, fs: { allow: readable } }
  const vite = await createServer({ configFile: 'vite.config.ts', logLevel: 'warn', server })
  await vite.listen()
  onStop(() => vite.close())
  return `http://${host}:${port}`
}

/**
 * Calls `react` once edits have settled, and never twice at once.
 * @param {string[]} folders
 * @param {() => Promise<unknown>} react
 * @returns {Promise<void>}
 */
async function onChange(folders, react) {
  let [editedAt, seen] = [0, fingerprint(folders)]
  for (const folder of folders) {
    fs.watch(path.join(ROOT, folder), { recursive: true }, () => (editedAt = Date.now()))
  }
  for (;;) {
    await waitFor(() => editedAt && Date.now() - editedAt > SETTLE_MS)
    editedAt = 0
    const before = seen
    seen = fingerprint(folders)
    if (seen !== before) await react().catch(printFailure)
  }
}

await command(async () => {
  loadEnvFiles()
  const dataDir = openDataDir()
  await checkPort(dataDir)
  await install()
  // Held here, so that it keeps running between restarts.
  if (!setting('DATABASE_URL')) await useEmbeddedPostgres(dataDir)

  const env = { PAGES_DEV_SERVER: await startVite() }
  const startServer = () => launch(process.execPath, ['bin/start.mjs'], { env })
  let server = startServer()
  await generateTypes().catch(printFailure)
  await Promise.all([
    onChange([...API_SOURCES, 'web/src'], generateTypes),
    onChange(API_SOURCES, async () => {
      progress('Restarting')
      await server.end()
      server = startServer()
    }),
  ])
})
