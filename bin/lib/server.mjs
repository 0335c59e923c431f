import path from 'node:path'

import { setting } from './environment.mjs'
import { beforeStop, onStop } from './lifecycle.mjs'
import { tryPort } from './ports.mjs'
import { announce, present, tryLock, waitFor } from './presence.mjs'

/** Long enough for an instance that was just told to stop to say so. */
const PATIENCE_MS = 5000

/** @type {(dataDir: string) => string} */
const ownerLock = (dataDir) => path.join(dataDir, 'run/owner')

/** @type {(dataDir: string) => string} */
const servers = (dataDir) => path.join(dataDir, 'run/server')

/** @type {(dataDir: string) => string} */
const stopping = (dataDir) => path.join(dataDir, 'run/stopping')

/**
 * For what the owner of a DATA_DIR may hold. One that is stopping gets the time its jobs need.
 * @param {string} dataDir
 * @param {() => unknown} attempt
 * @returns {Promise<boolean>}
 */
async function onceReleased(dataDir, attempt) {
  const patience = present(ownerLock(dataDir)).length > 0 ? PATIENCE_MS : 0
  if (await waitFor(attempt, patience)) return true
  await waitFor(() => present(stopping(dataDir)).length === 0)
  return Boolean(await attempt())
}

/**
 * Checked before the slow steps, so that nobody waits for a build to learn this.
 * @param {string} dataDir
 * @returns {Promise<number>}
 */
export async function checkPort(dataDir) {
  const port = Number(setting('PORT') ?? 8910)
  if (!Number.isInteger(port) || port < 1 || port > 65535) {
    throw new Error('The setting PORT is not valid: use a whole number from 1 to 65535.')
  }
  if (await onceReleased(dataDir, () => tryPort(port, setting('HOST')))) return port
  throw new Error(`Port ${port} is already in use. Stop what uses it, or set PORT to another.`)
}

/**
 * Two instances must not mistake one DATA_DIR for their own. Web and worker processes share one on
 * purpose, and do not ask.
 * @param {string} dataDir
 * @returns {boolean}
 */
export function tryToOwn(dataDir) {
  const release = tryLock(ownerLock(dataDir))
  if (!release) return false
  onStop(release)
  beforeStop(() => announce(stopping(dataDir)))
  return true
}

/**
 * @param {string} dataDir
 * @returns {Promise<void>}
 */
export async function own(dataDir) {
  if (await onceReleased(dataDir, () => tryToOwn(dataDir))) return
  const pid = present(ownerLock(dataDir))[0]?.pid
  const advice = 'Stop it, set DATA_DIR to another folder, or join it with a PROCESS_ROLE'
  throw new Error(`Process ${pid} is using ${dataDir}. ${advice}.`)
}

/**
 * Tells scripts how to reach the same simulators and to make the same links.
 * @param {string} dataDir
 * @param {Record<string, string>} settings
 * @returns {void}
 */
export const shareSettings = (dataDir, settings) => onStop(announce(servers(dataDir), settings))

/** @type {(dataDir: string) => Record<string, string> | undefined} */
export const settingsOfServer = (dataDir) => present(servers(dataDir))[0]?.details
