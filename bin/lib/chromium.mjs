import fs from 'node:fs'
import path from 'node:path'

import { setting } from './environment.mjs'

// The headless shell comes first, because it opens a page with far less work than a full browser.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
]

/** @returns {string | undefined} */
export function findChromium() {
  const chosen = setting('CHROMIUM_PATH')
  if (chosen && !fs.existsSync(chosen)) {
    throw new Error(`The setting CHROMIUM_PATH is not valid: there is no ${chosen}.`)
  }
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)))
  return chosen ?? candidates.find((candidate) => fs.existsSync(candidate))
}
