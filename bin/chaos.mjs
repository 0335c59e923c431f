// npm run chaos [-- --short --seed N]
import { createRequire } from 'node:module'
import path from 'node:path'
import { parseArgs } from 'node:util'

import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { blankSettings } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { ROOT } from './lib/project.mjs'
import { CACHE } from './lib/stamps.mjs'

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
    // Its message would not say what is allowed.
  }
  throw new Error(USAGE)
}

/**
 * `rw exec` would spend longer compiling than a short run spends on its workload.
 * @returns {Promise<typeof import('../chaos/run')>}
 */
async function loadChaos() {
  const { build } = await import('esbuild')
  // As deep as chaos/, so that its imports from ../bin still hold.
  const outfile = path.join(CACHE, 'chaos.cjs')
  await build({
    absWorkingDir: ROOT,
    entryPoints: ['chaos/run.ts'],
    outfile,
    bundle: true,
    platform: 'node',
    packages: 'external',
    external: ['*.mjs'],
    alias: { api: './api', src: './api/src' },
    tsconfigRaw: {},
    supported: { 'dynamic-import': false },
  })
  return createRequire(import.meta.url)(outfile)
}

await command(async () => {
  const options = readOptions()
  loadEnvFiles()
  await install()
  Object.assign(process.env, blankSettings())
  return (await loadChaos()).runChaos(options)
})
