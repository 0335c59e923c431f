// npm run bench [-- NAME... --small]
import path from 'node:path'
import { parseArgs } from 'node:util'

import { importBundle } from './lib/bundle.mjs'
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { buildBlankSettings } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch } from './lib/run.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

const SUFFIX = '.bench.ts'

await command(async () => {
  const { values, positionals } = parseArgs({
    options: { small: { type: 'boolean', default: false } },
    allowPositionals: true,
  })
  const all = listSourceFiles('bench')
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => path.basename(file, SUFFIX))
  const unknown = positionals.find((name) => !all.includes(name))
  if (unknown) {
    throw new Error(`There is no benchmark "${unknown}". Choose from: ${all.join(', ')}.`)
  }

  loadEnvFiles()
  await install()
  if (positionals.length === 1) {
    Object.assign(process.env, buildBlankSettings())
    /** @type {{ default: import('../bench/lib/benchmark').Benchmark }} */
    const benchmark = await importBundle(`bench/${positionals[0]}${SUFFIX}`)
    await benchmark.default(values)
    return 0
  }

  // Each benchmark gets a process of its own.
  let exitCode = 0
  for (const name of positionals.length > 0 ? positionals : all) {
    const args = ['bin/bench.mjs', name, ...(values.small ? ['--small'] : [])]
    exitCode = (await launch(process.execPath, args).exited) || exitCode
  }
  return exitCode
})
