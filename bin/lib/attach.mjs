import { openDatabase } from './database.mjs'
import { openDataDir, provideKeys } from './environment.mjs'
import { waitFor } from './presence.mjs'
import { readServerSettings, tryLockDataDir } from './runningServer.mjs'

/**
 * Gives a script the server's keys and database, and its settings too if it is running.
 * @returns {Promise<{ serverIsRunning: boolean }>}
 */
export async function attach() {
  const dataDir = openDataDir()
  provideKeys(dataDir)
  const settings = await waitFor(() => readServerSettings(dataDir) ?? tryLockDataDir(dataDir))
  await openDatabase(dataDir)
  const serverIsRunning = typeof settings === 'object'
  if (serverIsRunning) Object.assign(process.env, settings)
  return { serverIsRunning }
}
