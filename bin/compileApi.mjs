// Redwood's API build, but only for the files that changed, and with `await import()` resolving as
// it does in tests and scripts; `rw build` leaves it to Node's stricter ES module rules.
import fs from 'node:fs'
import path from 'node:path'

import { transform } from 'esbuild'

import { getApiSideBabelPlugins, transformWithBabel } from '@redwoodjs/babel-config'

import { ROOT } from './lib/project.mjs'
import { fingerprint, sourceFiles } from './lib/stamps.mjs'

const RECORD = path.join(ROOT, 'api/dist/compiled.json')

// Its glob imports are expanded when it is compiled, so it depends on which other files exist.
const ALWAYS = 'api/src/functions/graphql.ts'

/** @type {(source: string) => string} */
const outputOf = (source) =>
  path.join(ROOT, source.replace('api/src', 'api/dist').replace(/\.ts$/, '.js'))

const plugins = getApiSideBabelPlugins()

/**
 * @param {string} source
 * @returns {Promise<string | Buffer>}
 */
async function compile(source) {
  const file = path.join(ROOT, source)
  if (!source.endsWith('.ts')) return fs.readFileSync(file)
  const module = await transformWithBabel(file, plugins)
  const { code } = await transform(module?.code ?? '', {
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
  })
  return code
}

/** @type {Record<string, string>} */
const before = fs.existsSync(RECORD) ? JSON.parse(fs.readFileSync(RECORD, 'utf8')) : {}
const compiler = fingerprint(['bin/compileApi.mjs', 'yarn.lock'])
const sources = sourceFiles('api/src').filter((source) => !source.endsWith('.d.ts'))
const after = Object.fromEntries(sources.map((file) => [file, fingerprint([file]) + compiler]))

// Without its record, an interrupted build is repeated in full.
fs.rmSync(fs.existsSync(RECORD) ? RECORD : path.dirname(RECORD), { recursive: true, force: true })
for (const source of Object.keys(before)) {
  if (!after[source]) fs.rmSync(outputOf(source), { force: true })
}
for (const source of sources) {
  if (before[source] === after[source] && source !== ALWAYS) continue
  fs.mkdirSync(path.dirname(outputOf(source)), { recursive: true })
  fs.writeFileSync(outputOf(source), await compile(source))
}
fs.writeFileSync(RECORD, JSON.stringify(after))
