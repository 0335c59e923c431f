// porchlight prepare: runs the slow steps of a start. It touches neither the data nor a database.
import { buildApi, buildPages } from './lib/build.mjs'
import { buildBundle } from './lib/bundle.mjs'
import { SCRIPTS } from './lib/commands.mjs'
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'

await command(async () => {
  loadEnvFiles()
  await install()
  await Promise.all([buildApi(), buildPages()])
  for (const name of Object.keys(SCRIPTS)) await buildBundle(`scripts/${name}.ts`)
  console.log('Porchlight is installed and built.')
  return 0
})
