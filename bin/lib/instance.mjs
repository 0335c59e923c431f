// Starts temporary instances for tests and benchmarks, in the way that an operator starts one.
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { readEnvFile } from './environment.mjs'
import { install } from './install.mjs'
import { onStop } from './lifecycle.mjs'
import { findFreePort } from './ports.mjs'
import { waitFor } from './presence.mjs'
import { ROOT } from './project.mjs'
import { launchCapturing, runQuietly } from './run.mjs'
import { whenChanged } from './stamps.mjs'

/**
 * @typedef {object} Instance
 * @property {string} url
 * @property {string} dataDir
 * @property {Record<string, string>} env Starts it again, or runs a script beside it.
 * @property {import('node:child_process').ChildProcess} child
 * @property {Promise<number>} exited
 * @property {() => Promise<number>} end
 * @property {() => string} output
 */

const ALWAYS_BLANKED = [
  'APP_MODE',
  'API_BASE_URL',
  'DATABASE_URL',
  'HOST',
  'PROCESS_ROLE',
  'TWILIO_API_URL',
]

/**
 * Blanks what the operator has set, so that no test can reach their data.
 * @returns {Record<string, string>}
 */
export function buildBlankSettings() {
  const inFile = Object.keys(readEnvFile('.env')).map((name) => name.replace(/_FILE$/, ''))
  const names = [...ALWAYS_BLANKED, ...inFile].flatMap((name) => [name, `${name}_FILE`])
  return Object.fromEntries(names.map((name) => [name, '']))
}

/** @returns {string} A folder that is removed when the command ends. */
export function createTemporaryFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'porchlight-')))
  onStop(() => fs.rmSync(folder, { recursive: true, force: true }))
  return folder
}

const TEMPLATE = {
  name: 'database-template',
  sources: ['api/db/migrations', 'bin/lib/postgres.mjs', 'yarn.lock'],
  product: '.cache/database-template',
}

/**
 * Returns a temporary DATA_DIR whose database is migrated and empty. Copying one is several seconds
 * faster than running initdb and every migration.
 * @returns {Promise<string>}
 */
export async function createMigratedDataDir() {
  const template = path.join(ROOT, TEMPLATE.product)
  await install()
  await whenChanged(TEMPLATE, () => {
    fs.rmSync(template, { recursive: true, force: true })
    const env = { ...buildBlankSettings(), DATA_DIR: template }
    return runQuietly('Migrating the template', process.execPath, ['bin/createTemplate.mjs'], {
      env,
    })
  })
  const dataDir = createTemporaryFolder()
  await runQuietly('Copying the template', 'cp', ['-Rp', 'postgres', 'keys', dataDir], {
    cwd: template,
  })
  return dataDir
}

/**
 * Starts an instance and returns without waiting until it is ready. For a real first start, pass an
 * empty folder as DATA_DIR.
 * @param {Record<string, string>} [settings]
 * @param {string[]} [commandLine]
 * @returns {Promise<Instance>}
 */
export async function launchInstance(settings = {}, commandLine = ['bin/porchlight.mjs']) {
  const dataDir =
    settings.DATA_DIR ??
    (settings.DATABASE_URL ? createTemporaryFolder() : await createMigratedDataDir())
  const port = settings.PORT ?? String(await findFreePort())
  const env = { ...buildBlankSettings(), ...settings, DATA_DIR: dataDir, PORT: port }
  const [program, ...args] = commandLine
  const running = launchCapturing(program, args, { env })
  return { ...running, url: `http://localhost:${port}`, dataDir, env }
}

/**
 * @template {Pick<Instance, 'exited' | 'output'>} Server
 * @param {Server} server
 * @returns {Promise<Server>}
 */
export async function waitUntilReady(server) {
  let hasEnded = false
  server.exited.then(() => (hasEnded = true))
  await waitFor(() => hasEnded || server.output().includes('Porchlight is ready'))
  if (hasEnded) throw new Error(`Porchlight did not start:\n${server.output()}`)
  return server
}

/** @type {typeof launchInstance} */
export const startInstance = async (...args) => waitUntilReady(await launchInstance(...args))
