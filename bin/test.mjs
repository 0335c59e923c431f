// npm test [-- SUITE [arguments for its runner]]
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

import { findChromium } from './lib/chromium.mjs'
import { isCi, loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { createTemporaryFolder } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { progress } from './lib/progress.mjs'
import { ROOT } from './lib/project.mjs'
import { launch, tool } from './lib/run.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

/**
 * @typedef {'passed' | 'failed' | 'skipped'} Outcome
 * @typedef {import('node:child_process').StdioOptions} Stdio
 * @typedef {(args: string[], stdio: Stdio) => Promise<Outcome>} Suite
 * @typedef {{ name: string, outcome: Outcome, seconds: number }} Result
 */

/** @type {(...args: Parameters<typeof launch>) => Promise<Outcome>} */
const runProgram = async (...args) => ((await launch(...args).exited) === 0 ? 'passed' : 'failed')

/** @type {Suite} */
const jest = (args, stdio) => runProgram(tool('jest'), args, { stdio, env: { NODE_ENV: 'test' } })

/** @type {Suite} */
function launcher(args, stdio) {
  const all = fs.readdirSync(path.join(ROOT, 'bin')).filter((name) => name.endsWith('.test.mjs'))
  const patterns = args.filter((arg) => !arg.startsWith('-'))
  const files = all.filter((name) => !patterns.length || patterns.some((it) => name.includes(it)))
  if (files.length === 0) throw new Error(`Choose from ${all.join(', ')}.`)
  const options = ['--test', '--test-concurrency=2', '--test-reporter=spec']
  options.push(...args.filter((arg) => arg.startsWith('-')))
  return runProgram('node', [...options, ...files.map((name) => `bin/${name}`)], { stdio })
}

/** @type {Suite} */
async function browser(args, stdio) {
  if (findChromium()) {
    return runProgram(tool('playwright'), ['test', '-c', 'web/e2e', ...args], { stdio })
  }
  const specs = listSourceFiles('web/e2e').filter((file) => file.endsWith('.spec.ts'))
  console.error('No Chromium is on PATH or in CHROMIUM_PATH, so these did not run:')
  console.error(specs.map((spec) => `  ${spec}`).join('\n'))
  return isCi() ? 'failed' : 'skipped'
}

/** @type {Record<string, Suite>} */
const SUITES = { jest, launcher, browser }

/** @type {(name: string, args?: string[], stdio?: Stdio) => Promise<Result>} */
async function runSuite(name, args = [], stdio = 'inherit') {
  progress(`Running the ${name} tests`)
  const startedAt = Date.now()
  const outcome = await SUITES[name](args, stdio)
  return { name, outcome, seconds: Math.round((Date.now() - startedAt) / 1000) }
}

/** @type {(name: string, args: string[]) => Promise<Result & { log: string }>} */
async function runSuiteInBackground(name, args) {
  const log = path.join(createTemporaryFolder(), 'output.log')
  const output = fs.openSync(log, 'a')
  return { ...(await runSuite(name, args, ['ignore', output, output])), log }
}

/**
 * Runs the suites side by side, so that one uses the CPU while another waits. On two cores only
 * Jest, which takes longest, gets a second worker, because each worker repeats the set-up.
 * @returns {Promise<Result[]>}
 */
async function runAllSuites() {
  const workers = os.availableParallelism() > 3 ? 2 : 1
  const [jestResult, ...others] = await Promise.all([
    runSuite('jest'),
    runSuiteInBackground('launcher', [`--test-concurrency=${workers}`]),
    runSuiteInBackground('browser', [`--workers=${workers}`]),
  ])
  for (const { log } of others) console.log(fs.readFileSync(log, 'utf8'))
  return [jestResult, ...others]
}

await command(async () => {
  const [chosen, ...args] = process.argv.slice(2)
  if (chosen && !(chosen in SUITES)) {
    throw new Error(`Usage: npm test [-- ${Object.keys(SUITES).join('|')} [arguments]]`)
  }
  loadEnvFiles()
  await install()

  const results = chosen ? [await runSuite(chosen, args)] : await runAllSuites()
  console.log()
  for (const { name, outcome, seconds } of results) {
    console.log(`${name}: ${outcome} (${seconds} s)`)
  }
  return results.some(({ outcome }) => outcome === 'failed') ? 1 : 0
})
