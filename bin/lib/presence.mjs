// A process registers itself with a file in a shared folder. The file of a dead process is ignored,
// so locks that are built on this need no cleanup after kill -9.
import fs from 'node:fs'
import path from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'

/**
 * Returns the fields of /proc/PID/stat from the state onward, or nothing on other systems.
 * @param {number} pid
 * @returns {string[]}
 */
function readProcessStatus(pid) {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'utf8')
    return stat.slice(stat.lastIndexOf(')') + 2).split(' ')
  } catch {
    return []
  }
}

/**
 * @param {number} pid
 * @returns {string | undefined} The ID of its parent, if it is `sh -c COMMAND` on Linux.
 */
export function findParentOfShell(pid) {
  try {
    const isShell = /^(\S*\/)?sh\0-c\0/.test(fs.readFileSync(`/proc/${pid}/cmdline`, 'utf8'))
    return isShell ? readProcessStatus(pid)[1] : undefined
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
  return readProcessStatus(pid)[0] !== 'Z'
}

/**
 * Process IDs are reused, especially in containers, and folders get copied, so the name also has
 * the start time and the folder's inode.
 * @type {(folder: string, pid: number) => string}
 */
const formatEntryName = (folder, pid) =>
  [pid, readProcessStatus(pid)[19], fs.statSync(folder).ino].join('-')

/**
 * @param {string} folder
 * @param {object} [details]
 * @param {number} [pid]
 * @returns {() => void} Unregisters the process.
 */
export function registerProcess(folder, details = {}, pid = process.pid) {
  fs.mkdirSync(folder, { recursive: true })
  const file = path.join(folder, formatEntryName(folder, pid))
  const draft = `${folder}.${pid}`
  fs.writeFileSync(draft, JSON.stringify(details), { mode: 0o600 })
  fs.renameSync(draft, file)
  return () => fs.rmSync(file, { force: true })
}

/**
 * Lists the other running processes that are registered in the folder.
 * @param {string} folder
 * @returns {{ pid: number, details: Record<string, string> }[]}
 */
export function listRunning(folder) {
  if (!fs.existsSync(folder)) return []
  return fs.readdirSync(folder).flatMap((name) => {
    const [pid, file] = [parseInt(name), path.join(folder, name)]
    if (!isAlive(pid) || name !== formatEntryName(folder, pid)) {
      fs.rmSync(file, { force: true })
      return []
    }
    try {
      return pid === process.pid
        ? []
        : [{ pid, details: JSON.parse(fs.readFileSync(file, 'utf8')) }]
    } catch {
      return [] // It has just unregistered.
    }
  })
}

/**
 * Takes the lock if it is free. Two processes that try at once may both fail, but never both succeed.
 * @param {string} folder
 * @returns {(() => void) | null} Releases the lock.
 */
export function tryLock(folder) {
  const unlock = registerProcess(folder)
  if (listRunning(folder).length === 0) return unlock
  unlock()
  return null
}

/**
 * Repeats `attempt` until it returns a truthy value. Returns null after the timeout.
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

/** @type {Set<string>} Lists this process's locks, because `tryLock` excludes only other processes. */
const ownLocks = new Set()

/**
 * @template Result
 * @param {string} folder
 * @param {() => Promise<Result>} work
 * @returns {Promise<Result>}
 */
export async function withLock(folder, work) {
  const release = await waitFor(() => {
    const unlock = ownLocks.has(folder) ? null : tryLock(folder)
    if (unlock) ownLocks.add(folder)
    return unlock
  })
  try {
    return await work()
  } finally {
    ownLocks.delete(folder)
    release?.()
  }
}
