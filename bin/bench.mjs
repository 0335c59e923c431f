// npm run bench [-- NAME... --small]. Each benchmark has a process of its own.
import path from 'node:path'

import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { blankSettings } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'
import { sourceFiles } from './lib/stamps.mjs'

const SUFFIX = '.bench.ts'

await command(async () => {
  const args = process.argv.slice(2)
  const options = args.filter((arg) => arg.startsWith('--'))
  const chosen = args.filter((arg) => !options.includes(arg))
  const all = sourceFiles('bench')
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => path.basename(file, SUFFIX))
  const unknown = chosen.find((name) => !all.includes(name))
  if (unknown)
    throw new Error(`There is no benchmark "${unknown}". Choose from: ${all.join(', ')}.`)

  loadEnvFiles()
  await install()
  let exitCode = 0
  for (const name of chosen.length > 0 ? chosen : all) {
    const exec = ['exec', `../bench/${name}${SUFFIX}`, ...options, '--no-prisma', '--silent']
    exitCode = (await launch(tool('rw'), exec, { env: blankSettings() }).exited) || exitCode
  }
  return exitCode
})
