import assert from 'node:assert/strict'
import path from 'node:path'
import { afterEach, test } from 'node:test'

import { EMPTY, eventually, queryEmbedded, readSandbox } from './launcher.fixtures.mjs'
import { startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp } from './lib/lifecycle.mjs'
import { listRunning } from './lib/presence.mjs'

afterEach(cleanUp)

const DEFAULTS = { LOG_LEVEL: '', TERM: 'xterm' }

/** Makes the server log a warning, by closing its idle database connections. */
async function causeWarning(instance) {
  const others = `pid <> pg_backend_pid() and backend_type = 'client backend' and state = 'idle'`
  await queryEmbedded(
    instance,
    `select pg_terminate_backend(pid) from pg_stat_activity where ${others}`
  )
  await eventually(() => instance.output().includes('Database connection lost'))
}

/** Returns the lines that stay on the screen, without the progress lines that were overwritten. */
const readScreen = ({ output }) =>
  output()
    .split('\r\n')
    .map((line) => line.split('\r\x1b[K').at(-1))
    .join('\n')

const skip = process.platform !== 'linux' && "It needs Linux's script command."

test(
  'a first run on a terminal shows progress, the address and login, and plain warnings',
  { skip },
  async () => {
    const inTerminal = ['script', '--quiet', '--return', '--command', 'npm start', '/dev/null']
    const instance = await startInstance(
      { ...DEFAULTS, DATA_DIR: createTemporaryFolder() },
      inTerminal
    )
    const { email, password } = readSandbox(instance)
    await causeWarning(instance)
    process.kill(listRunning(path.join(instance.dataDir, 'run/owner'))[0].pid, 'SIGINT')
    assert.equal(await instance.exited, 0)

    assert.match(instance.output(), /Migrating the database\.\.\. \d+ s/)
    const expected = [
      '✓ Creating the database',
      '✓ Migrating the database',
      '✓ Starting Porchlight',
      `Porchlight is ready at ${instance.url}`,
      `Log in as ${email} with the password ${password}`,
      'Warning: Database connection lost: terminating connection',
    ]
    assert.match(readScreen(instance), new RegExp(`^${expected.join('[^]*^')}`, 'm'))
    assert.doesNotMatch(readScreen(instance), /^\{|^Info|Needs attention/m)
  }
)

test('without a terminal, the log is JSON and includes requests', async () => {
  const instance = await startInstance({ ...DEFAULTS, ...EMPTY })
  await fetch(`${instance.url}/.redwood/functions/auth?method=getToken`)
  await causeWarning(instance)
  await instance.end()

  const lines = instance.output().match(/^\{.*/gm)
  const levels = lines.map((line) => JSON.parse(line).level)
  assert.ok(levels.includes('info') && levels.includes('warn'), instance.output())
  assert.ok(!instance.output().includes('\x1b'))
})
