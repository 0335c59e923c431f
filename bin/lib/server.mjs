import path from 'node:path'

import { setting } from './environment.mjs'
import { onStop } from './lifecycle.mjs'
import { tryPort } from './ports.mjs'
import { announce, present, tryLock, waitFor } from './presence.mjs'

/** Long enough for an instance that was just told to stop. */
const PATIENCE_MS = 5000

/** @type {(dataDir: string) => string} */
const ownerLock = (dataDir) => path.join(dataDir, 'run/owner')

/** @type {(dataDir: string) => string} */
const servers = (dataDir) => path.join(dataDir, 'run/server')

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
  const patience = present(ownerLock(dataDir)).length > 0 ? PATIENCE_MS : 0
  if (await waitFor(() => tryPort(port, setting('HOST')), patience)) return port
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
  if (release) onStop(release)
  return release !== null
}

/**
 * @param {string} dataDir
 * @returns {Promise<void>}
 */
export async function own(dataDir) {
  if (await waitFor(() => tryToOwn(dataDir), PATIENCE_MS)) return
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
