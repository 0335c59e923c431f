// npm run chaos [-- --short --seed N]
import { parseArgs } from 'node:util'

import { importBundle } from './lib/bundle.mjs'
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { buildBlankSettings } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'

const USAGE = 'Usage: npm run chaos -- [--short] [--seed WHOLE_NUMBER]'

/** @returns {{ seed: number, short: boolean }} */
function readOptions() {
  try {
    const { values } = parseArgs({
      options: { seed: { type: 'string' }, short: { type: 'boolean' } },
    })
    const { seed = '1', short = false } = values
    if (/^\d{1,15}$/.test(seed)) return { seed: Number(seed), short }
  } catch {
    // The usage line replaces this error, whose message does not say what is allowed.
  }
  throw new Error(USAGE)
}

await command(async () => {
  const options = readOptions()
  loadEnvFiles()
  await install()
  Object.assign(process.env, buildBlankSettings())
  /** @type {typeof import('../chaos/run')} */
  const { runChaos } = await importBundle('chaos/run.ts')
  return runChaos(options)
})
