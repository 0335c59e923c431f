import { spawn, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

import { loadOrCreateKey } from './environment.mjs'
import { onStop, printError, stop } from './lifecycle.mjs'
import { findFreePort, tryPort } from './ports.mjs'
import { preparePostgresCommand } from './postgresAccount.mjs'
import { registerProcess, isAlive, listRunning, waitFor, withLock } from './presence.mjs'
import { progress, withProgress } from './progress.mjs'

const START_ATTEMPTS = 3
const WATCH_INTERVAL_MS = 2000

/** @type {(file: string) => string} */
function readIfExists(file) {
  try {
    return fs.readFileSync(file, 'utf8')
  } catch {
    return ''
  }
}

/**
 * Runs initdb in a temporary folder, so that an interrupted run leaves no partial cluster.
 * @param {string} cluster
 * @param {string} password
 * @returns {Promise<void>}
 */
async function createCluster(cluster, password) {
  const draft = `${cluster}.new`
  fs.rmSync(draft, { recursive: true, force: true })
  fs.mkdirSync(draft, { mode: 0o700 })
  const { bin, dataPath, options } = await preparePostgresCommand(draft)

  /** @type {(program: string, args: string[], input?: string) => void} */
  const run = (program, args, input) => {
    const { status, stderr, error } = spawnSync(path.join(bin, program), args, {
      ...options,
      input,
    })
    if (status !== 0) throw new Error(`Creating the database failed: ${error?.message ?? stderr}`)
  }
  const text = ['--encoding=UTF8', '--locale=C', '--locale-provider=icu', '--icu-locale=en-US']
  run('initdb', ['-D', dataPath, '--username=porchlight', '--auth=reject', ...text])
  const setPassword = `alter role porchlight password '${password}'\n`
  run('postgres', ['--single', '-D', dataPath, '-c', 'exit_on_error=on', 'postgres'], setPassword)
  fs.writeFileSync(path.join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n')
  fs.renameSync(draft, cluster)
}

/**
 * @param {string} dataDir
 * @returns {Promise<void>}
 */
async function spawnServer(dataDir) {
  const [cluster, portFile] = ['postgres', 'run/postgres-port'].map((n) => path.join(dataDir, n))
  const { bin, dataPath, options } = await preparePostgresCommand(cluster)
  // Reusing the last port lets processes that are still running reconnect.
  const previous = Number(readIfExists(portFile))
  const port = (previous && (await tryPort(previous))) || (await findFreePort())
  fs.writeFileSync(portFile, String(port))
  // The file's process is dead, but PostgreSQL would not start if another one has that ID now.
  fs.rmSync(path.join(cluster, 'postmaster.pid'), { force: true })

  // Failed statements are not logged, because they are routine and they quote personal data.
  const quiet = ['-c', 'log_min_messages=log', '-c', 'log_checkpoints=off']
  const args = ['-D', dataPath, '-h', '127.0.0.1', '-p', String(port), '-k', '', ...quiet]
  const log = fs.openSync(path.join(dataDir, 'postgres.log'), 'w', 0o600)
  // It is detached, so that Ctrl-C does not stop the database while jobs are finishing.
  const server = spawn(path.join(bin, 'postgres'), args, {
    ...options,
    detached: true,
    stdio: ['ignore', log, log],
  })
  fs.closeSync(log)
  server.unref()
  registerProcess(path.join(dataDir, 'run/postgres'), { port }, server.pid)
}

/**
 * @param {string} dataDir
 * @returns {Promise<string>} The port, once the server accepts connections.
 */
async function findOrStart(dataDir) {
  const running = () => listRunning(path.join(dataDir, 'run/postgres'))[0]
  const isReady = () => /^ready/m.test(readIfExists(path.join(dataDir, 'postgres/postmaster.pid')))
  const log = path.join(dataDir, 'postgres.log')
  // The old log is kept, because it says why the last server died.
  if (!running() && fs.existsSync(log)) fs.renameSync(log, `${log}.old`)
  // A killed server's children take a moment to notice, and a new one refuses to start until then.
  for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
    if (!running()) await spawnServer(dataDir)
    await waitFor(() => !running() || isReady())
    const server = running()
    if (server) return server.details.port
  }
  const reason = /(?:FATAL|PANIC): +(.*)/.exec(readIfExists(log))?.[1] ?? 'it ended at once'
  throw new Error(`PostgreSQL did not start: ${reason}. See ${log}.`)
}

/**
 * Starts PostgreSQL again if it dies, as when the system runs out of memory.
 * @param {string} dataDir
 * @param {string} lock
 * @param {string} port The one that this process connects to.
 * @returns {void}
 */
function keepRunning(dataDir, lock, port) {
  /** @type {Promise<unknown> | undefined} */
  let restarting
  const timer = setInterval(() => {
    if (restarting) return
    const [server] = listRunning(path.join(dataDir, 'run/postgres'))
    if (server?.details.port === port) return
    if (server) {
      console.error(`The database had to leave port ${port}, which is now in use. Start again.`)
      return void stop(1)
    }
    progress('Restarting the database')
    restarting = withLock(lock, () => findOrStart(dataDir))
      .catch(printError)
      .finally(() => (restarting = undefined))
  }, WATCH_INTERVAL_MS).unref()
  onStop(() => (clearInterval(timer), restarting))
}

/**
 * Finds or starts the embedded PostgreSQL of a DATA_DIR. The last process that uses it stops it.
 * @param {string} dataDir
 * @returns {Promise<string>} Its URL.
 */
export async function useEmbeddedPostgres(dataDir) {
  const [lock, users] = ['lock', 'users'].map((name) => path.join(dataDir, `run/postgres-${name}`))
  const cluster = path.join(dataDir, 'postgres')
  const password = loadOrCreateKey(dataDir, 'DATABASE_PASSWORD')

  const unregister = registerProcess(users)
  onStop(() =>
    withLock(lock, async () => {
      unregister()
      const [server] = listRunning(path.join(dataDir, 'run/postgres'))
      if (!server || listRunning(users).length > 0) return
      process.kill(server.pid, 'SIGINT')
      await waitFor(() => !isAlive(server.pid))
    })
  )
  const port = await withLock(lock, async () => {
    if (!fs.existsSync(cluster)) {
      await withProgress('Creating the database', () => createCluster(cluster, password))
    }
    return findOrStart(dataDir)
  })
  keepRunning(dataDir, lock, port)
  return `postgresql://porchlight:${password}@127.0.0.1:${port}/postgres`
}
