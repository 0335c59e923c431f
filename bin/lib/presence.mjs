// Processes announce themselves with a file in a shared folder. A dead process's file counts for
// nothing, so locks and leases built on this need no cleaning up after kill -9.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

/**
 * What Linux knows of a process, from its state onwards; empty on other systems.
 * @param {number} pid
 * @returns {string[]}
 */
function processStatus(pid) {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8')
    return stat.slice(stat.lastIndexOf(')') + 2).split(' ')
  } catch {
    return []
  }
}

/**
 * @param {number} pid
 * @returns {string | undefined} The id of its parent, if it is `sh -c COMMAND` on Linux.
 */
export function shellsParent(pid) {
  try {
    const isShell = /^(\S*\/)?sh\0-c\0/.test(fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8'))
    return isShell ? processStatus(pid)[1] : undefined
  } catch {
    return undefined
  }
}

/**
 * @param {number} pid
 * @returns {boolean}
 */
export function isAlive(pid) {
  try {
    process.kill(pid, 0)
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'EPERM'
  }
  return processStatus(pid)[0] !== 'Z'
}

/**
 * Process ids are reused, above all in containers, and folders get copied, so the name also holds
 * the start time and the folder's inode.
 * @type {(folder: string, pid: number) => string}
 */
const entryName = (folder, pid) => [pid, processStatus(pid)[19], fs.statSync(folder).ino].join('-')

/**
 * @param {string} folder
 * @param {object} [details]
 * @param {number} [pid]
 * @returns {() => void} Withdraws the announcement.
 */
export function announce(folder, details = {}, pid = process.pid) {
  fs.mkdirSync(folder, { recursive: true })
  const file = path.join(folder, entryName(folder, pid))
  const draft = `${folder}.${pid}`
  fs.writeFileSync(draft, JSON.stringify(details), { mode: 0o600 })
  fs.renameSync(draft, file)
  return () => fs.rmSync(file, { force: true })
}

/**
 * The other living processes that announced themselves here.
 * @param {string} folder
 * @returns {{ pid: number, details: Record<string, string> }[]}
 */
export function present(folder) {
  if (!fs.existsSync(folder)) return []
  return fs.readdirSync(folder).flatMap((name) => {
    const [pid, file] = [parseInt(name), path.join(folder, name)]
    if (!isAlive(pid) || name !== entryName(folder, pid)) {
      fs.rmSync(file, { force: true })
      return []
    }
    try {
      return pid === process.pid
        ? []
        : [{ pid, details: JSON.parse(fs.readFileSync(file, 'utf8')) }]
    } catch {
      return [] // It withdrew just now.
    }
  })
}

/**
 * Two that try at once may both fail, but never both succeed.
 * @param {string} folder
 * @returns {(() => void) | null} Releases the lock.
 */
export function tryLock(folder) {
  const withdraw = announce(folder)
  if (present(folder).length === 0) return withdraw
  withdraw()
  return null
}

/**
 * Repeats `attempt` until it gives something; null once the time is up.
 * @template Result
 * @param {() => Result | Promise<Result>} attempt
 * @param {number} [timeoutMs]
 * @returns {Promise<Result | null>}
 */
export async function waitFor(attempt, timeoutMs = Infinity) {
  const deadline = performance.now() + timeoutMs
  for (;;) {
    const result = await attempt()
    if (result) return result
    if (performance.now() > deadline) return null
    await delay(50 + Math.random() * 100)
  }
}

/**
 * @template Result
 * @param {string} folder
 * @param {() => Promise<Result>} work
 * @returns {Promise<Result>}
 */
export async function withLock(folder, work) {
  const release = await waitFor(() => tryLock(folder))
  try {
    return await work()
  } finally {
    release?.()
  }
}
