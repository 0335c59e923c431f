// Scripts and benchmarks run from bundles. esbuild makes one in a fraction of a second, where the
// Babel hook of `rw exec` needs ten seconds on every call.
import { createRequire } from 'node:module'
import path from 'node:path'

import { ROOT } from './project.mjs'
import { whenChanged } from './stamps.mjs'

const BUNDLES = '.cache/bundles'

/** @type {import('esbuild').Plugin} Keeps bin/ out, so that there is one list of cleanup steps. */
const externalLauncher = {
  name: 'external-launcher',
  setup: (build) =>
    build.onResolve({ filter: /^\..*\.mjs$/ }, (found) => ({
      path: path.relative(path.join(ROOT, BUNDLES), path.join(found.resolveDir, found.path)),
      external: true,
    })),
}

/**
 * Bundles a TypeScript file with the code that it imports, unless the bundle is up to date.
 * @param {string} entry A path from the project's root.
 * @returns {Promise<string>} The bundle's path.
 */
export async function buildBundle(entry) {
  const name = entry.replaceAll('/', '-')
  const product = `${BUNDLES}/${name}.cjs`
  const folders = ['api/src', 'scripts', 'bench', path.dirname(entry)]
  const sources = [...new Set(folders), 'bin/lib/bundle.mjs', 'yarn.lock']
  await whenChanged({ name, sources, product }, async () => {
    const { build, stop } = await import('esbuild')
    await build({
      absWorkingDir: ROOT,
      entryPoints: [entry],
      outfile: product,
      bundle: true,
      platform: 'node',
      packages: 'external',
      alias: { api: './api', src: './api/src', test: './api/test' },
      // Class fields and import() then behave as they do in Redwood's build.
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
      supported: { 'dynamic-import': false },
      plugins: [externalLauncher],
      logLevel: 'silent',
    }).finally(stop)
  })
  return path.join(ROOT, product)
}

/**
 * @template Exports
 * @param {string} entry A path from the project's root.
 * @returns {Promise<Exports>}
 */
export const importBundle = async (entry) =>
  createRequire(import.meta.url)(await buildBundle(entry))
