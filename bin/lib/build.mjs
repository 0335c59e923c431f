// Runs the two compilers that `rw build` runs. An installation does not have Redwood's CLI, because
// that comes with Jest and ESLint.
import path from 'node:path'

import { withProgress } from './progress.mjs'
import { ROOT } from './project.mjs'
import { runQuietly, tool } from './run.mjs'
import { whenChanged } from './stamps.mjs'

export const API_BUILD = {
  name: 'api',
  sources: ['api/src', 'yarn.lock'],
  product: 'api/dist/startServer.js',
}

export const PAGES_BUILD = {
  name: 'web',
  sources: [
    ...['src', 'public', 'config', 'vite.config.ts'].map((name) => `web/${name}`),
    'redwood.toml',
    'yarn.lock',
  ],
  product: 'web/dist/index.html',
}

const BUILD_API = `const { cleanApiBuild, buildApi } = require('@redwoodjs/internal/dist/build/api')
  cleanApiBuild().then(buildApi).catch(() => process.exit(1))`

// Compilers run in processes of their own, so that the server does not keep their memory.
const env = { NODE_ENV: 'production', VITE_CJS_IGNORE_WARNING: 'true', RWJS_CWD: ROOT }

/** @returns {Promise<void>} */
export const buildApi = () =>
  whenChanged(API_BUILD, () =>
    withProgress('Building the API', (step) =>
      runQuietly(step, process.execPath, ['-e', BUILD_API], { env })
    )
  )

/** @returns {Promise<void>} */
export const buildPages = () =>
  whenChanged(PAGES_BUILD, () =>
    withProgress('Building the pages', (step) =>
      runQuietly(step, tool('rw-vite-build'), [`--webDir=${path.join(ROOT, 'web')}`], { env })
    )
  )
