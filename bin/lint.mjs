// npm run lint [-- arguments for ESLint]
// Runs ESLint, and then knip, which reports unused files, exports and packages.
import { loadEnvFiles } from './lib/environment.mjs'
import { install } from './lib/install.mjs'
import { command } from './lib/lifecycle.mjs'
import { launch, tool } from './lib/run.mjs'

await command(async () => {
  loadEnvFiles()
  await install()
  const options = ['--ext=.cjs,.js,.mjs,.ts,.tsx', '--max-warnings=0', ...process.argv.slice(2)]
  const cache = ['--cache', '--cache-location=.cache/eslint']
  const eslintCode = await launch(tool('eslint'), [...options, ...cache, '.']).exited
  const knipCode = await launch(tool('knip'), ['--no-progress', '--no-config-hints']).exited
  return eslintCode || knipCode
})
