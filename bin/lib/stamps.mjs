import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'

import { withLock } from './presence.mjs'
import { ROOT } from './project.mjs'

export const CACHE = path.join(ROOT, '.cache')

/**
 * The files at or under a path, relative to the project, without tests.
 * @param {string} source
 * @returns {string[]}
 */
export function sourceFiles(source) {
  const found = fs.statSync(path.join(ROOT, source), { throwIfNoEntry: false })
  if (!found || /\.(test|fixtures)\.\w+$/.test(source)) return []
  if (found.isFile()) return [source]
  const names = fs.readdirSync(path.join(ROOT, source)).sort()
  return names.flatMap((name) => sourceFiles(path.join(source, name)))
}

/**
 * @param {string[]} sources
 * @returns {string}
 */
export function fingerprint(sources) {
  const hash = createHash('sha256')
  for (const file of sources.flatMap(sourceFiles)) {
    hash.update(`${file}\0`).update(fs.readFileSync(path.join(ROOT, file)))
  }
  return hash.digest('hex')
}

/**
 * Runs `make` unless it last finished on the same sources and its product is still there.
 * Instances that start together take turns, so the later ones find the work done.
 * @param {{ name: string, sources: string[], product: string }} step
 * @param {(isFirstRun: boolean) => Promise<unknown>} make
 * @returns {Promise<void>}
 */
export const whenChanged = ({ name, sources, product }, make) =>
  withLock(path.join(CACHE, 'locks', name), async () => {
    const stamp = path.join(CACHE, `${name}.stamp`)
    const made = fs.existsSync(stamp) ? fs.readFileSync(stamp, 'utf8') : null
    const wanted = fingerprint(sources)
    if (made === wanted && fs.existsSync(path.join(ROOT, product))) return
    fs.writeFileSync(stamp, 'unfinished')
    await make(made === null)
    fs.writeFileSync(stamp, wanted)
  })
