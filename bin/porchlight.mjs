#!/usr/bin/env -S MALLOC_ARENA_MAX=2 MALLOC_MMAP_THRESHOLD_=131072 node
// npx porchlight [COMMAND [options]]
// Without the two settings above, which `npm start` repeats, glibc keeps the memory of photos that
// are done with. It reads them only as a process starts.
import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'

import { printFailure } from './lib/lifecycle.mjs'
import { manifest, ROOT } from './lib/project.mjs'
import { runnableCopy } from './lib/releases.mjs'

/** Each is the file of that name in bin/. */
const COMMANDS = {
  start: 'Serves pages, API and worker. This is the default',
  prepare: 'Only installs and builds, so that the next start need not',
}

/** @returns {Map<string, string>} Each script's name, and the options in its usage line. */
function findScripts() {
  const files = fs.readdirSync(path.join(ROOT, 'scripts')).sort()
  const names = files.flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? [])
  return new Map(
    names.map((name) => {
      const source = fs.readFileSync(path.join(ROOT, 'scripts', `${name}.ts`), 'utf8')
      const joined = source.replace(/' \+\s+'/g, '')
      return [name, /Usage: yarn rw exec \w+ ([^'`]*)/.exec(joined)?.[1] ?? '']
    })
  )
}

/** @type {(entries: [string, string][]) => string[]} */
const columns = (entries) => entries.map(([name, text]) => `  ${name.padEnd(16)}${text}`.trimEnd())

/** @type {(scripts: Map<string, string>) => string} */
const help = (scripts) =>
  [
    'Usage: porchlight [COMMAND [options]]',
    '',
    ...columns(Object.entries(COMMANDS)),
    ...columns([...scripts]),
    '',
    ...columns([['--help, --version', '']]),
    '',
    `Settings come from the environment and from .env. The manual is in ${path.join(ROOT, 'docs')}.`,
  ].join('\n')

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
async function main([name = 'start', ...options]) {
  const scripts = findScripts()
  const isScript = scripts.has(name)
  const wantsHelp = [name, ...options].some((word) => word === '--help' || word === '-h')
  if (wantsHelp && isScript) return console.log(`Usage: porchlight ${name} ${scripts.get(name)}`)
  if (wantsHelp || name === 'help') return console.log(help(scripts))
  if (name === '--version' || name === '-v') return console.log(manifest.version)
  if (!isScript && !Object.hasOwn(COMMANDS, name)) {
    const known = [...Object.keys(COMMANDS), ...scripts.keys()].join(', ')
    throw new Error(`There is no command "${name}". Use one of ${known}, or --help.`)
  }
  if (!isScript && options.length > 0) {
    throw new Error(`${name} takes no options. Settings come from the environment and from .env.`)
  }

  process.env.INIT_CWD = process.cwd()
  process.env.PORCHLIGHT_COMMAND = 'porchlight'
  const entry = path.join(await runnableCopy(), 'bin', `${isScript ? 'script' : name}.mjs`)
  // In this same process, so that signals and the exit code need no passing on.
  await import(pathToFileURL(entry).href)
}

await main(process.argv.slice(2)).catch((error) => {
  printFailure(error)
  process.exitCode = 1
})
