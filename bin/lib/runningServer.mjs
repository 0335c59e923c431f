import path from 'node:path'

import { setting } from './environment.mjs'
import { beforeStop, onStop } from './lifecycle.mjs'
import { tryPort } from './ports.mjs'
import { registerProcess, listRunning, tryLock, waitFor } from './presence.mjs'

/** An instance that has just been signaled gets this long to register that it is stopping. */
const GRACE_PERIOD_MS = 5000

/** @type {(dataDir: string) => string} */
const ownerFolder = (dataDir) => path.join(dataDir, 'run/owner')

/** @type {(dataDir: string) => string} */
const serversFolder = (dataDir) => path.join(dataDir, 'run/server')

/** @type {(dataDir: string) => string} */
const stoppingFolder = (dataDir) => path.join(dataDir, 'run/stopping')

/**
 * Tries to take the port or the lock. If the DATA_DIR's owner is stopping, it waits for that to end.
 * @param {string} dataDir
 * @param {() => unknown} attempt
 * @returns {Promise<boolean>}
 */
async function waitForRelease(dataDir, attempt) {
  const gracePeriod = listRunning(ownerFolder(dataDir)).length > 0 ? GRACE_PERIOD_MS : 0
  if (await waitFor(attempt, gracePeriod)) return true
  await waitFor(() => listRunning(stoppingFolder(dataDir)).length === 0)
  return Boolean(await attempt())
}

/**
 * Throws if PORT is invalid or in use. It runs before the slow steps, so that the error comes early.
 * @param {string} dataDir
 * @returns {Promise<number>}
 */
export async function checkPort(dataDir) {
  const port = Number(setting('PORT') ?? 8910)
  if (!Number.isInteger(port) || port < 1 || port > 65535) {
    throw new Error('The setting PORT is not valid: use a whole number from 1 to 65535.')
  }
  if (await waitForRelease(dataDir, () => tryPort(port, setting('HOST')))) return port
  throw new Error(`Port ${port} is already in use. Stop what uses it, or set PORT to another.`)
}

/**
 * Takes the lock that keeps two instances from using one DATA_DIR. Web and worker processes share
 * one on purpose, and do not take it.
 * @param {string} dataDir
 * @returns {boolean}
 */
export function tryLockDataDir(dataDir) {
  const release = tryLock(ownerFolder(dataDir))
  if (!release) return false
  onStop(release)
  beforeStop(() => registerProcess(stoppingFolder(dataDir)))
  return true
}

/**
 * @param {string} dataDir
 * @returns {Promise<void>}
 */
export async function lockDataDir(dataDir) {
  if (await waitForRelease(dataDir, () => tryLockDataDir(dataDir))) return
  const pid = listRunning(ownerFolder(dataDir))[0]?.pid
  const advice = 'Stop it, set DATA_DIR to another folder, or join it with a PROCESS_ROLE'
  throw new Error(`Process ${pid} is using ${dataDir}. ${advice}.`)
}

/**
 * Publishes the settings that scripts need to use the same simulators and make the same links.
 * @param {string} dataDir
 * @param {Record<string, string>} settings
 * @returns {void}
 */
export const shareSettings = (dataDir, settings) =>
  onStop(registerProcess(serversFolder(dataDir), settings))

/** @type {(dataDir: string) => Record<string, string> | undefined} */
export const readServerSettings = (dataDir) => listRunning(serversFolder(dataDir))[0]?.details
