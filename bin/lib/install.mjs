import fs from 'node:fs'
import path from 'node:path'

import { withProgress } from './progress.mjs'
import { HOME, manifest, runPrisma, ROOT } from './project.mjs'
import { runQuietly } from './run.mjs'
import { CACHE, whenChanged } from './stamps.mjs'

const INSTALLED = 'node_modules/.yarn-state.yml'

/** @returns {void} */
function checkNode() {
  const needed = manifest.engines.node.replace('>=', '')
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
    throw new Error(`Porchlight needs Node ${needed} or later; this is ${process.versions.node}.`)
  }
}

/**
 * Fetches Yarn with npm, because Corepack may be absent and would not use npm's registry.
 * @returns {Promise<string>} The path of Yarn's program.
 */
export async function fetchYarn() {
  const folder = path.join(CACHE, 'yarn')
  const yarn = manifest.packageManager.replace('yarn', '@yarnpkg/cli-dist')
  const places = ['--prefix', folder, '--registry', (await readNpmConfig()).registry]
  const quietly = ['--no-save', '--no-audit', '--no-fund', '--prefer-offline']
  await runQuietly('Fetching Yarn', 'npm', ['install', ...places, ...quietly, yarn])
  return path.join(folder, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')
}

/** @returns {Promise<Record<string, string>>} */
async function readNpmConfig() {
  const args = ['config', 'list', '--json']
  return JSON.parse(await runQuietly("Reading npm's settings", 'npm', args, { cwd: HOME }))
}

/**
 * Yarn does not read npm's configuration, so this passes on how npm reaches the registry.
 * @returns {Promise<Record<string, string>>}
 */
async function readNetworkSettings() {
  const npm = await readNpmConfig()
  const registry = new URL(npm.registry)
  return {
    YARN_NPM_REGISTRY_SERVER: registry.href.replace(/\/$/, ''),
    YARN_UNSAFE_HTTP_WHITELIST: registry.hostname,
    YARN_ENABLE_STRICT_SSL: String(npm['strict-ssl']),
    ...(npm.cafile && { YARN_HTTPS_CA_FILE_PATH: npm.cafile }),
    ...(npm.proxy && { YARN_HTTP_PROXY: npm.proxy }),
    ...(npm['https-proxy'] && { YARN_HTTPS_PROXY: npm['https-proxy'] }),
  }
}

/** @returns {Promise<void>} */
async function installPackages() {
  const [yarn, network] = await Promise.all([fetchYarn(), readNetworkSettings()])
  // An installed package gets no devDependencies, which are the tools for tests and linting.
  const args = HOME === ROOT ? ['install'] : ['workspaces', 'focus', 'api', 'web', '--production']
  const env = { ...network, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' }
  await runQuietly('Installing', process.execPath, [yarn, ...args], { env })
}

/**
 * Generates Prisma's client if it is missing or stale.
 * @returns {Promise<void>}
 */
export function generateClient() {
  const sources = ['api/db/schema', 'yarn.lock']
  return whenChanged({ name: 'client', sources, product: 'node_modules/.prisma/client' }, () =>
    withProgress('Generating the database client', () => runPrisma(['generate']))
  )
}

/**
 * Installs the packages and generates the database client, if either is missing or stale.
 * @returns {Promise<void>}
 */
export async function install() {
  checkNode()
  const packages = { name: 'packages', sources: ['yarn.lock'], product: INSTALLED }
  await whenChanged(packages, async (isFirstRun) => {
    const wasInstalledByHand = isFirstRun && fs.existsSync(path.join(ROOT, INSTALLED))
    if (wasInstalledByHand) return
    await withProgress('Installing packages, which can take a few minutes', installPackages)
  })
  await generateClient()
}
