// npm run dev: runs `yarn rw dev` on a machine that has only npm.
import { fetchYarn, install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch } from './lib/run.mjs'

await command(async () => {
  await install()
  return launch(process.execPath, [await fetchYarn(), 'rw', 'dev', ...process.argv.slice(2)]).exited
})
