// npm run lint [-- arguments for ESLint]
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'

await command(async () => {
  loadEnvFiles()
  await install()
  const options = ['--ext=.js,.mjs,.ts,.tsx', '--max-warnings=0', ...process.argv.slice(2)]
  return launch(tool('eslint'), [...options, '--cache', '--cache-location=.cache/eslint', '.'])
    .exited
})
