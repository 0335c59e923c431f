#!/usr/bin/env -S MALLOC_ARENA_MAX=2 MALLOC_MMAP_THRESHOLD_=131072 node
// npx porchlight [COMMAND [options]]
// Without the two settings above, glibc keeps the memory of photos that have been processed. It
// reads them only when a process starts, so `npm start` and `rw serve` repeat them.
import path from 'node:path'
import { pathToFileURL } from 'node:url'

import { COMMANDS, isScript } from './lib/commands.mjs'
import { printError } from './lib/lifecycle.mjs'
import { hasHelpFlag, formatHelp, formatOptions } from './lib/options.mjs'
import { manifest, ROOT } from './lib/project.mjs'
import { prepareRelease } from './lib/releases.mjs'

const HELP = [
  'Usage: porchlight [COMMAND [options]]\n',
  ...Object.entries(COMMANDS).map(([name, { summary }]) =>
    [`  ${name.padEnd(16)}${formatOptions(name)}`.trimEnd(), `      ${summary}`].join('\n')
  ),
  '\n  --help, COMMAND --help, --version\n',
  `Settings come from the environment and from .env. The manual is in ${path.join(ROOT, 'docs')}.`,
].join('\n')

/**
 * @param {string[]} commandLine
 * @returns {Promise<void>}
 */
async function main([name = 'start', ...args]) {
  if (name === 'help' || hasHelpFlag([name])) return console.log(HELP)
  if (name === '--version' || name === '-v') return console.log(manifest.version)
  if (!Object.hasOwn(COMMANDS, name)) {
    const known = Object.keys(COMMANDS).join(', ')
    throw new Error(`There is no command "${name}". Use one of ${known}, or --help.`)
  }
  if (hasHelpFlag(args)) return console.log(formatHelp('porchlight', name))
  if (!isScript(name) && args.length > 0) {
    throw new Error(`${name} takes no options. Settings come from the environment and from .env.`)
  }

  // The command runs in this same process, so that signals and the exit code need no forwarding.
  process.env.INIT_CWD = process.cwd()
  const bin = pathToFileURL(path.join(await prepareRelease(), 'bin'))
  if (!isScript(name)) return import(`${bin}/${name}.mjs`)
  const { install } = await import(`${bin}/lib/install.mjs`)
  const { runScript } = await import(`${bin}/lib/runScript.mjs`)
  await runScript({ program: 'porchlight', name, args, install })
}

await main(process.argv.slice(2)).catch((error) => {
  printError(error)
  process.exitCode = 1
})
