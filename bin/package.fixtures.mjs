import fs from 'node:fs'
import path from 'node:path'

import { expectSuccess, run } from './launcher.fixtures.mjs'
import { buildBlankSettings, createTemporaryFolder, waitUntilReady } from './lib/instance.mjs'
import { findFreePort } from './lib/ports.mjs'
import { launchCapturing } from './lib/run.mjs'

/** Creates a folder to install the package in. Its commands get none of this checkout's settings. */
export async function createInstallFolder() {
  const cwd = path.join(createTemporaryFolder(), 'front office')
  const at = (...names) => path.join(cwd, ...names)
  const port = await findFreePort()
  fs.mkdirSync(cwd)
  fs.writeFileSync(at('.env'), `PORT=${port}\nSANDBOX_SAMPLE_DATA=0\n`)

  const unset = [
    ...Object.keys(buildBlankSettings()),
    'PORT',
    'DATA_DIR',
    'npm_config_script_shell',
  ]
  const env = Object.fromEntries(unset.map((name) => [name, undefined]))
  const type = (...words) => run(words, { cwd, env })
  const place = { url: `http://localhost:${port}`, dataDir: at('.data') }
  return {
    ...place,
    at,
    type,
    install: (source) =>
      expectSuccess(type('npm', 'install', '--prefix', cwd, '--offline', '--no-audit', source)),
    start: ([program, ...args], from = cwd) =>
      waitUntilReady({ ...launchCapturing(program, args, { cwd: from, env }), ...place }),
  }
}
