import { importBundle } from './bundle.mjs'
import { loadEnvFiles } from './environment.mjs'
import { command } from './lifecycle.mjs'
import { hasHelpFlag, formatHelp, parseOptions } from './options.mjs'
import { ROOT } from './project.mjs'

/**
 * Runs a file of scripts/ and ends the process. A failure prints one line and exits with 1.
 * @param {object} call
 * @param {string} call.program How the command was typed, for usage lines.
 * @param {string} call.name
 * @param {string[]} call.args
 * @param {() => Promise<void>} call.install Provides the packages and the database client.
 * @returns {Promise<void>}
 */
export const runScript = ({ program, name, args, install }) =>
  command(async () => {
    if (hasHelpFlag(args)) {
      console.log(formatHelp(program, name))
      return 0
    }
    const options = parseOptions(program, name, args)
    process.chdir(ROOT)
    loadEnvFiles()
    await install()

    /** @type {{ default: (options: object) => Promise<void> }} */
    const script = await importBundle(`scripts/${name}.ts`)
    await script.default(options).catch((error) => {
      console.error(process.env.LOG_LEVEL === 'debug' ? error : error.message || error)
      process.exitCode = 1
    })
    // Exiting would cut off a long report that is still being written to a pipe.
    await new Promise((resolve) => process.stdout.write('', resolve))
    return Number(process.exitCode ?? 0)
  })
