// npm run screenshots [-- arguments for Playwright]
// Regenerates docs/images from a temporary sandbox.
import { findChromium } from './lib/chromium.mjs'
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'

await command(async () => {
  loadEnvFiles()
  if (!findChromium()) throw new Error('No Chromium is on PATH or in CHROMIUM_PATH.')
  await install()
  const args = ['test', '-c', 'web/e2e/screenshots', ...process.argv.slice(2)]
  return launch(tool('playwright'), args).exited
})
