import path from 'node:path'

import { ROOT } from './project.mjs'
import { progress, runQuietly, tool } from './run.mjs'
import { whenChanged } from './stamps.mjs'

const API_SOURCES = ['api/src', 'bin/compileApi.mjs', 'yarn.lock']
const WEB_SOURCES = [
  ...['src', 'public', 'config', 'vite.config.ts'].map((name) => `web/${name}`),
  'redwood.toml',
  'yarn.lock',
]

// Compilers run in processes of their own, so that the server does not keep their memory.
const env = { NODE_ENV: 'production', VITE_CJS_IGNORE_WARNING: 'true' }

/** @returns {Promise<void>} */
export const buildApi = () =>
  whenChanged({ name: 'api', sources: API_SOURCES, product: 'api/dist/compiled.json' }, () => {
    progress('Building the API')
    return runQuietly('Building the API', process.execPath, ['bin/compileApi.mjs'], { env })
  })

/** @returns {Promise<void>} */
export const buildPages = () =>
  whenChanged({ name: 'web', sources: WEB_SOURCES, product: 'web/dist/index.html' }, () => {
    progress('Building the pages')
    const args = [`--webDir=${path.join(ROOT, 'web')}`]
    return runQuietly('Building the pages', tool('rw-vite-build'), args, { env })
  })
