import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import path from 'node:path'

import { HOME, ROOT } from './project.mjs'

const MAX_BYTES = 64 * 1024

/** Other programs use HOST_FILE and PORT_FILE for other purposes. */
const NEVER_FROM_FILES = ['HOST', 'PORT']

/** @returns {string[]} The settings that .env.example names. */
export function listFileSettings() {
  const example = fs.readFileSync(path.join(ROOT, '.env.example'), 'utf8')
  const names = [...example.matchAll(/^(?:# ?)?([A-Z][A-Z0-9_]*)=/gm)].map(([, name]) => name)
  return names.filter((name) => !name.endsWith('_FILE') && !NEVER_FROM_FILES.includes(name))
}

/**
 * @param {string} name
 * @param {string} file
 * @returns {string}
 */
function readSecret(name, file) {
  /** @type {(reason: string) => Error} */
  const invalid = (reason) => new Error(`The setting ${name}_FILE is not valid: ${reason}.`)
  let bytes
  try {
    const found = fs.statSync(file)
    // A device such as /dev/urandom never ends.
    bytes = found.isCharacterDevice() || found.size > MAX_BYTES ? null : fs.readFileSync(file)
  } catch (error) {
    throw invalid(`cannot read ${file} (${/** @type {NodeJS.ErrnoException} */ (error).code})`)
  }
  if (!bytes || !isUtf8(bytes) || bytes.includes(0)) {
    throw invalid(`${file} is not a text file of at most ${MAX_BYTES / 1024} KB`)
  }
  const secret = bytes.toString().trim()
  if (!secret) throw invalid(`${file} is empty`)
  return secret
}

/**
 * Sets NAME to what is in the file that NAME_FILE names.
 * @returns {void}
 */
export function loadSecretFiles() {
  for (const name of listFileSettings()) {
    const file = process.env[`${name}_FILE`]?.trim()
    if (!file) continue
    if (process.env[name]?.trim()) {
      throw new Error(`The settings ${name} and ${name}_FILE are both set. Keep one of them.`)
    }
    process.env[name] = readSecret(name, path.resolve(HOME, file))
    // It is blanked, not deleted, or a child process would read it from .env again and find both.
    process.env[`${name}_FILE`] = ''
  }
}
