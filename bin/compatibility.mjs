// npm run compatibility [-- backup [NAME]]: records what later releases must stay compatible with.
import { importBundle } from './lib/bundle.mjs'
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { buildBlankSettings } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch } from './lib/run.mjs'

await command(async () => {
  const [what, name] = process.argv.slice(2)
  if (!what) {
    const env = { RECORD_COMPATIBILITY: '1' }
    return launch('node', ['bin/test.mjs', 'jest', 'compatibility.test', '-i'], { env }).exited
  }
  if (what !== 'backup') throw new Error('Usage: npm run compatibility [-- backup [NAME]]')

  loadEnvFiles()
  await install()
  Object.assign(process.env, buildBlankSettings())
  /** @type {{ default: (name?: string) => Promise<void> }} */
  const makeBackup = await importBundle('api/test/compatibility/makeBackup.ts')
  await makeBackup.default(name)
  return 0
})
