// A patch in .yarn/patches makes Redwood's CLI call the export that is named after the command.
// Each one adds what Redwood has no setting for, such as the embedded database.
import { API_BUILD, PAGES_BUILD } from './build.mjs'
import { isScript } from './commands.mjs'
import { loadEnvFiles, openDataDir, setting } from './environment.mjs'
import { generateClient } from './install.mjs'
import { command, onStop } from './lifecycle.mjs'
import { toKebabCase } from './options.mjs'
import { findFreePort } from './ports.mjs'
import { useEmbeddedPostgres } from './postgres.mjs'
import { launch } from './run.mjs'
import { checkPort } from './runningServer.mjs'
import { runScript } from './runScript.mjs'
import { logLessOnTerminal } from './serve.mjs'
import { markStale, runAndStamp } from './stamps.mjs'

/** @typedef {(options: object) => Promise<void>} RedwoodHandler */

/** See the first lines of porchlight.mjs. */
const MALLOC_SETTINGS = { MALLOC_ARENA_MAX: '2', MALLOC_MMAP_THRESHOLD_: '131072' }

/**
 * Gives Vite a private port, from which the server relays the pages, so that everything is on PORT.
 * @param {{ forward?: string }} options
 * @param {RedwoodHandler} runRedwood
 * @returns {Promise<void>}
 */
export const dev = (options, runRedwood) =>
  command(
    async () => {
      loadEnvFiles()
      logLessOnTerminal()
      if (process.stdout.isTTY) process.env.LOGS_REACH_TERMINAL = '1'
      const dataDir = openDataDir()
      await checkPort(dataDir)
      await generateClient()
      // This process uses the database too, which keeps it running while the server restarts.
      if (!setting('DATABASE_URL')) await useEmbeddedPostgres(dataDir)
      markStale(API_BUILD)

      const port = await findFreePort()
      process.env.PAGES_DEV_SERVER = `http://127.0.0.1:${port}`
      const running = runRedwood({ ...options, forward: `${options.forward ?? ''} --port=${port}` })
      // Redwood forwards a signal to its own processes, which must end before the database does.
      onStop(() => running)
      await running
      return 0
    },
    { interrupted: 0 }
  )

/**
 * Records what Redwood has built, so that `npm start` does not build it again.
 * @param {{ side: string[], prisma: boolean }} options
 * @param {RedwoodHandler} runRedwood
 * @returns {Promise<void>}
 */
export async function build(options, runRedwood) {
  if (options.prisma) await generateClient()
  const steps = [API_BUILD, PAGES_BUILD].filter(({ name }) => options.side.includes(name))
  await runAndStamp(steps, () => runRedwood({ ...options, prisma: false }))
}

/**
 * Runs Redwood's server file without Redwood's web server, because it serves the pages itself.
 * @param {{ webPort?: number, webHost?: string }} options
 * @returns {Promise<void>}
 */
export function serve({ webPort, webHost }) {
  if (webPort) process.env.PORT = String(webPort)
  if (webHost) process.env.HOST = webHost
  const run = () => launch(process.execPath, ['api/dist/server.js'], { env: MALLOC_SETTINGS })
  return command(() => run().exited, { interrupted: 0 })
}

/**
 * Runs one of Porchlight's own scripts from its bundle, and leaves any other file to Redwood.
 * @param {{ _: unknown[], name?: string, list: boolean } & Record<string, unknown>} options
 * @param {RedwoodHandler} runRedwood
 * @returns {Promise<void>}
 */
export function exec(options, runRedwood) {
  const name = options.name?.replace(/\.ts$/, '') ?? ''
  if (options.list || !isScript(name)) return runRedwood(options)

  // Redwood has parsed the options already, and lists each under two spellings.
  const redwoodOptions = ['_', '$0', 'name', 'prisma', 'list', 'l', 'silent', 's', 'loadEnvFiles']
  const flags = Object.entries(options)
    .filter(([key]) => !redwoodOptions.includes(key))
    .flatMap(([key, given]) =>
      [given].flat().map((value) => {
        if (typeof value !== 'boolean') return `--${key}=${value}`
        return value ? `--${key}` : `--no-${key}`
      })
    )
  const args = [...options._.slice(1).map(String), ...new Set(flags.map(toKebabCase))]
  return runScript({ program: 'yarn rw exec', name, args, install: generateClient })
}
