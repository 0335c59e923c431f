// Babel, Vite and Tailwind skip sources under node_modules, and npm may empty that folder at any
// time. So an installed package runs from a copy of itself in the operator's folder.
import fs from 'node:fs'
import path from 'node:path'

import { registerProcess, listRunning, withLock } from './presence.mjs'
import { manifest, RELEASES, ROOT } from './project.mjs'
import { hashSources } from './stamps.mjs'

/** @type {(release: string) => string} */
const usersFolder = (release) => path.join(release, '.cache/users')

/**
 * Returns the folder that npm installed into, so that cron finds the same data from anywhere.
 * A global installation and npx's own cache have no such folder, and use the current one.
 * @returns {string}
 */
function findInstallFolder() {
  const [above] = ROOT.split('/node_modules/')
  const isProject = fs.existsSync(path.join(above, 'package.json')) && !above.includes('/_npx/')
  return isProject ? above : process.cwd()
}

/**
 * Also looks for PostgreSQL, which survives kill -9 and loads files from the release that started it.
 * @param {string} release
 * @returns {boolean}
 */
function isInUse(release) {
  const processes = fs.existsSync('/proc') ? fs.readdirSync('/proc') : []
  /** @type {(pid: string) => boolean} */
  const runsFromIt = (pid) => {
    try {
      return fs.readlinkSync(`/proc/${pid}/exe`).startsWith(`${release}/`)
    } catch {
      return false // The process has ended, or belongs to another account.
    }
  }
  return listRunning(usersFolder(release)).length > 0 || processes.some(runsFromIt)
}

/**
 * Deletes unused releases except the previous one, so that a rollback needs no install.
 * @param {string} current
 * @returns {void}
 */
function removeOldReleases(current) {
  const folder = path.dirname(current)
  const others = fs
    .readdirSync(folder)
    .map((name) => path.join(folder, name))
    .filter((release) => release !== current && /-[0-9a-f]{12}$/.test(release))
    .sort((one, other) => fs.statSync(other).mtimeMs - fs.statSync(one).mtimeMs)
  for (const release of others.slice(1).filter((release) => !isInUse(release))) {
    // It is renamed first, so that an interruption leaves nothing that looks like a release.
    const leftovers = path.join(folder, 'unfinished')
    fs.renameSync(release, leftovers)
    fs.rmSync(leftovers, { recursive: true })
  }
}

/**
 * @param {string} release
 * @param {string[]} contents
 * @returns {void}
 */
function unpack(release, contents) {
  const draft = path.join(release, '../unfinished')
  fs.rmSync(draft, { recursive: true, force: true })
  if (fs.existsSync(release)) return
  for (const name of contents) {
    fs.cpSync(path.join(ROOT, name), path.join(draft, name), { recursive: true })
  }
  fs.renameSync(draft, release)
}

/** @returns {Promise<string>} A checkout itself, or the copy of an installed package. */
export async function prepareRelease() {
  if (!ROOT.includes('/node_modules/')) return ROOT
  const folder = path.join(findInstallFolder(), RELEASES)
  const contents = fs.readdirSync(ROOT).filter((name) => name !== 'node_modules')
  // The name includes a hash, because two commits can have the same version number.
  const release = path.join(folder, `${manifest.version}-${hashSources(contents).slice(0, 12)}`)
  try {
    await withLock(path.join(folder, 'lock'), async () => {
      unpack(release, contents)
      registerProcess(usersFolder(release))
      fs.utimesSync(release, new Date(), new Date())
      removeOldReleases(release)
    })
  } catch (error) {
    const { code, message } = /** @type {NodeJS.ErrnoException} */ (error)
    throw new Error(`Cannot write to ${folder} (${code ?? message}).`)
  }
  return release
}
