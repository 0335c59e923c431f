// npm run script: `yarn rw exec` for those without Yarn, and with only the script's own output.
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'

await command(async () => {
  loadEnvFiles()
  await install()
  return launch(tool('rw'), ['exec', ...process.argv.slice(2), '--no-prisma', '--silent']).exited
})
