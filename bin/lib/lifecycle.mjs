import { findParentOfShell } from './presence.mjs'
import { printLine } from './progress.mjs'

const STEP_TIMEOUT_MS = 30_000

/** @type {(() => unknown)[]} */
const cleanups = []

/** @type {(() => void)[]} */
const stopListeners = []

/** @type {Promise<void> | undefined} */
let stopping

/**
 * Registers a cleanup step. The steps run in reverse order, however the command ends.
 * @param {() => unknown} cleanup
 * @returns {void}
 */
export function onStop(cleanup) {
  cleanups.push(cleanup)
}

/**
 * Registers a listener that runs as soon as the command begins to stop, before any cleanup step.
 * @param {() => void} listener
 * @returns {void}
 */
export function beforeStop(listener) {
  stopListeners.push(listener)
}

/**
 * Prints one line for an error that an operator can fix, and the stack for a bug.
 * @param {unknown} error
 * @returns {void}
 */
export function printError(error) {
  const isPlain = error instanceof Error && error.name === 'Error'
  printLine(isPlain && process.env.LOG_LEVEL !== 'debug' ? error.message : error)
}

/** @returns {Promise<void>} */
export async function cleanUp() {
  // A step that fails, as on a full disk, must not keep the command from ending.
  for (const listener of stopListeners.splice(0)) {
    await Promise.resolve().then(listener).catch(printError)
  }
  for (let cleanup; (cleanup = cleanups.pop()); ) {
    let timer
    // A step that hangs must not leave the database running.
    const timeout = new Promise((resolve) => (timer = setTimeout(resolve, STEP_TIMEOUT_MS)))
    await Promise.race([Promise.resolve().then(cleanup), timeout]).catch(printError)
    clearTimeout(timer)
  }
}

/**
 * @param {number} exitCode
 * @returns {Promise<void>}
 */
export const stop = (exitCode) => (stopping ??= cleanUp().then(() => process.exit(exitCode)))

/**
 * @param {number} exitCode
 * @returns {void}
 */
export function stopOnSignals(exitCode) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop(exitCode))
  for (const output of [process.stdout, process.stderr]) output.on('error', () => stop(exitCode))
}

/**
 * Stops when npm is gone, because npm cannot forward SIGKILL and an orphan would keep the port.
 * @returns {void}
 */
function stopWithNpm() {
  if (!process.env.npm_execpath) return
  // Under npx the parent is a shell, which outlives npm.
  const ancestors = () => [process.ppid, findParentOfShell(process.ppid)].join()
  const atStart = ancestors()
  setInterval(() => ancestors() === atStart || stop(1), 500).unref()
}

/**
 * Runs a command of bin/. It ends with the exit code that `main` returns, or else when interrupted.
 * @param {() => Promise<number | void>} main
 * @param {{ interrupted: number }} [exitCodes]
 * @returns {Promise<void>}
 */
export async function command(main, { interrupted } = { interrupted: 130 }) {
  /** @type {(error: unknown) => Promise<void>} */
  const fail = (error) => {
    if (!stopping) printError(error)
    return stop(1)
  }
  stopOnSignals(interrupted)
  stopWithNpm()
  process.on('uncaughtException', (error) => fail(error.stack ?? error))
  await main().then((exitCode) => (exitCode === undefined ? undefined : stop(exitCode)), fail)
}
