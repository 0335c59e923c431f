import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { withLock } from './presence.mjs'
import { ROOT } from './project.mjs'

export const CACHE = path.join(ROOT, '.cache')

/**
 * Lists the files at or under a path, without tests. Paths are relative to the project.
 * @param {string} source
 * @returns {string[]}
 */
export function listSourceFiles(source) {
  const found = fs.statSync(path.join(ROOT, source), { throwIfNoEntry: false })
  if (!found || /\.(test|fixtures)\.\w+$/.test(source)) return []
  if (found.isFile()) return [source]
  const names = fs.readdirSync(path.join(ROOT, source)).sort()
  return names.flatMap((name) => listSourceFiles(path.join(source, name)))
}

/**
 * @param {string[]} sources
 * @returns {string}
 */
export function hashSources(sources) {
  const hash = createHash('sha256')
  for (const file of sources.flatMap(listSourceFiles)) {
    hash.update(`${file}\0`).update(fs.readFileSync(path.join(ROOT, file)))
  }
  return hash.digest('hex')
}

/**
 * A build step. Its stamp file has the hash of the sources on which it last finished.
 * @typedef {{ name: string, sources: string[], product: string }} Step
 */

/** @type {(step: Step) => string} */
const stampFile = ({ name }) => path.join(CACHE, `${name}.stamp`)

/** @type {(step: Step) => string} */
const lockFolder = ({ name }) => path.join(CACHE, 'locks', name)

/** @type {(step: Step) => void} Makes the next `whenChanged` run the step. */
export const markStale = (step) => fs.writeFileSync(stampFile(step), 'unfinished')

/**
 * Runs `make` unless it last finished on the same sources and its product is still there.
 * Instances that start together take turns, so the later ones find the work done.
 * @param {Step} step
 * @param {(isFirstRun: boolean) => Promise<unknown>} make
 * @returns {Promise<void>}
 */
export const whenChanged = (step, make) =>
  withLock(lockFolder(step), async () => {
    const stamp = fs.existsSync(stampFile(step)) ? fs.readFileSync(stampFile(step), 'utf8') : null
    const current = hashSources(step.sources)
    if (stamp === current && fs.existsSync(path.join(ROOT, step.product))) return
    markStale(step)
    await make(stamp === null)
    fs.writeFileSync(stampFile(step), current)
  })

/**
 * Runs `make` in any case, and records it as a run of each of the steps.
 * @param {Step[]} steps
 * @param {() => Promise<void>} make
 * @returns {Promise<void>}
 */
export function runAndStamp([step, ...others], make) {
  if (!step) return make()
  return withLock(lockFolder(step), async () => {
    const current = hashSources(step.sources)
    markStale(step)
    await runAndStamp(others, make)
    fs.writeFileSync(stampFile(step), current)
  })
}
