// npm run script -- NAME [options]: runs a script without Yarn and without Redwood's CLI.
import { isScript } from './lib/commands.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'
import { runScript } from './lib/runScript.mjs'

const [name = '', ...args] = process.argv.slice(2)

if (isScript(name)) await runScript({ program: 'npm run script --', name, args, install })
else {
  // Redwood runs any other file in scripts/, and lists them when no name is given.
  await command(async () => {
    await install()
    return launch(tool('rw'), ['exec', ...process.argv.slice(2), '--silent']).exited
  })
}
