// npm test [-- SUITE [arguments for its runner]]
import fs from 'node:fs'
import path from 'node:path'

import { findChromium } from './lib/chromium.mjs'
import { isCi, loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { ROOT } from './lib/project.mjs'
import { launch, progress, tool } from './lib/run.mjs'
import { sourceFiles } from './lib/stamps.mjs'

/** @typedef {(args: string[]) => Promise<'passed' | 'failed' | 'skipped'>} Suite */

/** @type {(...args: Parameters<typeof launch>) => Promise<'passed' | 'failed'>} */
const outcomeOf = async (...args) => ((await launch(...args).exited) === 0 ? 'passed' : 'failed')

/** @type {Suite} */
const jest = (args) => outcomeOf(tool('jest'), args, { env: { NODE_ENV: 'test' } })

/** @type {Suite} */
function launcher(args) {
  const all = fs.readdirSync(path.join(ROOT, 'bin')).filter((name) => name.endsWith('.test.mjs'))
  const patterns = args.filter((arg) => !arg.startsWith('-'))
  const files = all.filter((name) => !patterns.length || patterns.some((it) => name.includes(it)))
  if (files.length === 0) throw new Error(`Choose from ${all.join(', ')}.`)
  const options = ['--test', '--test-concurrency=2', '--test-reporter=spec']
  options.push(...args.filter((arg) => arg.startsWith('-')))
  return outcomeOf('node', [...options, ...files.map((name) => `bin/${name}`)])
}

/** @type {Suite} */
async function browser(args) {
  if (findChromium()) return outcomeOf(tool('playwright'), ['test', '-c', 'web/e2e', ...args])
  const specs = sourceFiles('web/e2e').filter((file) => file.endsWith('.spec.ts'))
  console.error('No Chromium is on PATH or in CHROMIUM_PATH, so these did not run:')
  console.error(specs.map((spec) => `  ${spec}`).join('\n'))
  return isCi() ? 'failed' : 'skipped'
}

/** @type {Record<string, Suite>} */
const SUITES = { jest, launcher, browser }

await command(async () => {
  const [chosen, ...args] = process.argv.slice(2)
  if (chosen && !(chosen in SUITES)) {
    throw new Error(`Usage: npm test [-- ${Object.keys(SUITES).join('|')} [arguments]]`)
  }
  loadEnvFiles()
  await install()

  const outcomes = []
  for (const name of chosen ? [chosen] : Object.keys(SUITES)) {
    progress(`Running the ${name} tests`)
    const startedAt = Date.now()
    const outcome = await SUITES[name](args)
    outcomes.push({ name, outcome, seconds: Math.round((Date.now() - startedAt) / 1000) })
  }
  console.log()
  for (const { name, outcome, seconds } of outcomes) {
    console.log(`${name}: ${outcome} (${seconds} s)`)
  }
  return outcomes.some(({ outcome }) => outcome === 'failed') ? 1 : 0
})
