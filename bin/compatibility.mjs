// npm run compatibility [-- backup [NAME]]: records what later releases are held to.
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { blankSettings } from './lib/instance.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'

await command(async () => {
  const [what, name] = process.argv.slice(2)
  if (!what) {
    const env = { RECORD_COMPATIBILITY: '1' }
    return launch('node', ['bin/test.mjs', 'jest', 'compatibility.test', '-i'], { env }).exited
  }
  if (what !== 'backup') throw new Error('Usage: npm run compatibility [-- backup [NAME]]')

  loadEnvFiles()
  await install()
  const script = ['../api/test/compatibility/makeBackup.ts', ...(name ? ['--name', name] : [])]
  return launch(tool('rw'), ['exec', ...script, '--no-prisma', '--silent'], {
    env: blankSettings(),
  }).exited
})
