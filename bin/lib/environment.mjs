import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { parseEnv } from 'node:util'

import { HOME, ROOT } from './project.mjs'
import { loadSecretFiles } from './secretFiles.mjs'

/**
 * @param {string} name
 * @param {string} [folder]
 * @returns {Record<string, string>}
 */
export function readEnvFile(name, folder = HOME) {
  const file = path.join(folder, name)
  if (!fs.existsSync(file)) return {}
  const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
  return /** @type {Record<string, string>} */ (parseEnv(text))
}

/**
 * Loads the settings. The environment overrides .env, which overrides .env.defaults.
 * @returns {void}
 */
export function loadEnvFiles() {
  const settings = { ...readEnvFile('.env.defaults', ROOT), ...readEnvFile('.env') }
  for (const [name, value] of Object.entries(settings)) process.env[name] ??= value
  loadSecretFiles()
}

/** @type {(name: string) => string | undefined} */
export const setting = (name) => process.env[name]?.trim() || undefined

/** @type {() => boolean} */
export const isCi = () => !/^(0|false)$/.test(setting('CI') ?? '0')

/**
 * Creates DATA_DIR, and makes the setting absolute for everything that reads it later.
 * @returns {string}
 */
export function openDataDir() {
  const folder = path.resolve(HOME, setting('DATA_DIR') ?? '.data')
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 })
    fs.accessSync(folder, fs.constants.W_OK)
  } catch (error) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (error)
    throw new Error(`The setting DATA_DIR is not valid: cannot write to ${folder} (${code}).`)
  }
  return (process.env.DATA_DIR = fs.realpathSync(folder))
}

/**
 * Returns a secret from DATA_DIR/keys, and generates it on first use.
 * @param {string} dataDir
 * @param {string} name
 * @returns {string}
 */
export function loadOrCreateKey(dataDir, name) {
  const file = path.join(dataDir, 'keys', name)
  if (!fs.existsSync(file)) {
    const draft = `${file}.${process.pid}`
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 })
    fs.writeFileSync(draft, randomBytes(32).toString('base64url'), { mode: 0o600, flush: true })
    try {
      // Unlike renaming, linking never replaces the key of a process that came first.
      fs.linkSync(draft, file)
    } catch (error) {
      if (!fs.existsSync(file)) throw error
    } finally {
      fs.rmSync(draft)
    }
  }
  return fs.readFileSync(file, 'utf8').trim()
}

/**
 * @param {string} dataDir
 * @returns {void}
 */
export function provideKeys(dataDir) {
  for (const name of ['ENCRYPTION_KEY', 'SESSION_SECRET']) {
    process.env[name] = setting(name) ?? loadOrCreateKey(dataDir, name)
  }
}
