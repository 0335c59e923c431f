import fs from 'node:fs'
import path from 'node:path'

import { HOME, manifest, prisma, ROOT } from './project.mjs'
import { progress, runQuietly } from './run.mjs'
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
 * Corepack may be absent, and would download from elsewhere than npm's registry.
 * @param {string} registry
 * @returns {Promise<string>} The path of Yarn's program.
 */
async function fetchYarn(registry) {
  const folder = path.join(CACHE, 'yarn')
  const yarn = manifest.packageManager.replace('yarn', '@yarnpkg/cli-dist')
  const places = ['--prefix', folder, '--registry', registry]
  const quietly = ['--no-save', '--no-audit', '--no-fund', '--prefer-offline']
  await runQuietly('Fetching Yarn', 'npm', ['install', ...places, ...quietly, yarn])
  return path.join(folder, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')
}

/**
 * Yarn does not read npm's configuration, so it is told how npm reaches the registry.
 * @returns {Promise<Record<string, string>>}
 */
async function networkSettings() {
  const args = ['config', 'list', '--json']
  const npm = JSON.parse(await runQuietly("Reading npm's settings", 'npm', args, { cwd: HOME }))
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

/**
 * Installs the packages and generates the database client, when either is missing or stale.
 * @returns {Promise<void>}
 */
export async function install() {
  checkNode()
  const packages = { name: 'packages', sources: ['yarn.lock'], product: INSTALLED }
  await whenChanged(packages, async (isFirstRun) => {
    const installedByHand = isFirstRun && fs.existsSync(path.join(ROOT, INSTALLED))
    if (installedByHand) return
    progress('Installing packages, which can take a few minutes')
    const network = await networkSettings()
    const yarn = await fetchYarn(network.YARN_NPM_REGISTRY_SERVER)
    const env = { ...network, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' }
    await runQuietly('Installing', process.execPath, [yarn, 'install'], { env })
  })

  const sources = ['api/db/schema', 'yarn.lock']
  await whenChanged({ name: 'client', sources, product: 'node_modules/.prisma/client' }, () => {
    progress('Generating the database client')
    return prisma(['generate'])
  })
}
