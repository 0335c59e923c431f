// npm run typecheck
// The project in scripts/ also covers api/, bin/, bench/ and chaos/, so that the api is checked once.
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { progress } from './lib/progress.mjs'
import { launch, tool } from './lib/run.mjs'
import { generateTypes } from './lib/types.mjs'

await command(async () => {
  loadEnvFiles()
  await install()
  await generateTypes()
  let exitCode = 0
  for (const project of ['scripts', 'web']) {
    progress(`Checking ${project}`)
    exitCode = (await launch(tool('tsc'), ['-p', project]).exited) || exitCode
  }
  return exitCode
})
