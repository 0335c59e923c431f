import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const ROOT = path.resolve(path.dirname(fileURLToPath(import.meta.url)), '../..')

/** Names the subfolder with the copies that an installed package runs from. */
export const RELEASES = '.porchlight'

/** The folder with .env and the data. It is the checkout, or where the package was installed. */
export const HOME = path.basename(path.dirname(ROOT)) === RELEASES ? path.join(ROOT, '../..') : ROOT

/** @type {{ version: string, packageManager: string, engines: { node: string } }} */
export const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'))

/**
 * Runs Prisma's command line and returns what it printed.
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 * @returns {Promise<string>}
 */
export async function runPrisma(args, env = {}) {
  const cli = path.join(ROOT, 'node_modules/prisma/build/index.js')
  const { stdout } = await promisify(execFile)(process.execPath, [cli, ...args], {
    cwd: ROOT,
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_HIDE_UPDATE_MESSAGE: '1', ...env },
  })
  return stdout
}
