// Tests the package as an operator gets it. The tests share one installation, because that is slow.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { after, before, describe, test } from 'node:test'

import {
  bookShowing,
  eventually,
  fetchStyles,
  expectSuccess,
  findPostgres,
  readShowingStatus,
  run,
  readSandbox,
} from './launcher.fixtures.mjs'
import { createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp, onStop } from './lib/lifecycle.mjs'
import { registerProcess, isAlive } from './lib/presence.mjs'
import { manifest, ROOT } from './lib/project.mjs'
import { checkManualCommand, readManualCommands } from './manual.fixtures.mjs'
import { createInstallFolder } from './package.fixtures.mjs'

/** fast-check is not listed, because Prisma depends on it. */
const TEST_TOOLS =
  /jest|playwright|eslint|knip|autocannon|axe-core|testing-library|storybook|^msw|^ftp-srv|^exceljs|^@redwoodjs\/(cli|core|testing)$/

async function pack() {
  const folder = createTemporaryFolder()
  const packing = run(['npm', 'pack', '--json', '--pack-destination', folder])
  const [{ filename, files }] = JSON.parse(await expectSuccess(packing))
  return { tarball: path.join(folder, filename), files: files.map((file) => file.path) }
}

describe('the tarball, installed in an empty folder', () => {
  let packed, folder
  before(async () => {
    packed = await pack()
    folder = await createInstallFolder()
    await folder.install(packed.tarball)
    await expectSuccess(folder.type('npx', 'porchlight', 'prepare'))
  })
  after(cleanUp)

  test('it has the lock file, and no tests, builds or data', () => {
    const unwanted = /\.(test|spec|fixtures)\.|(^|\/)(test|e2e|dist|\.data|\.cache|\.env)(\/|$)/
    assert.deepEqual(
      packed.files.filter((file) => unwanted.test(file)),
      []
    )
    assert.ok(packed.files.includes('yarn.lock'))
    assert.equal(fs.existsSync(folder.at('.data')), false)
  })

  test('it installs no test tools', () => {
    const release = fs.readdirSync(folder.at('.porchlight')).find((name) => name !== 'lock')
    const state = fs.readFileSync(folder.at('.porchlight', release, 'node_modules/.yarn-state.yml'))
    const installed = String(state).match(/(?<=^")@?[^@]+/gm)
    assert.ok(installed.includes('fastify'))
    assert.deepEqual(
      installed.filter((name) => TEST_TOOLS.test(name)),
      []
    )
  })

  test('it serves, and keeps its data when node_modules is deleted', async () => {
    const { type, at } = folder
    const first = await folder.start(['npx', 'porchlight'])
    assert.doesNotMatch(first.output(), /Installing|Building/)
    assert.match(await fetchStyles(first), /\.text-muted/)
    const showingId = await bookShowing(first)
    const reset = ['porchlight', 'resetPassword', '--json', '--email']
    const link = JSON.parse(await expectSuccess(type('npx', ...reset, readSandbox(first).email)))
    assert.ok(link.url.startsWith(`${first.url}/reset-password`))
    assert.equal((await type('npx', ...reset, 'nobody@example.com')).exitCode, 1)

    // npx cannot forward SIGKILL, so Porchlight must notice that npx is gone.
    const { pid } = findPostgres(first)
    first.child.kill('SIGKILL')
    await eventually(() => !isAlive(pid))
    await first.exited
    fs.rmSync(at('node_modules'), { recursive: true })
    await folder.install(packed.tarball)

    // A service starts it without npx, and from another folder.
    const second = await folder.start([at('node_modules/.bin/porchlight')], '/')
    assert.doesNotMatch(second.output(), /Installing|Building|Creating/)
    assert.equal(await readShowingStatus(second, showingId), 'confirmed')
    assert.equal(await second.end(), 0)
  })

  test("every command of the operator's manual works as written", async (t) => {
    const commands = readManualCommands()
    assert.ok(commands.some(({ name, crontabPath }) => name === 'backup' && crontabPath))
    assert.ok(commands.some(({ name }) => name === 'resetPassword'))
    // Losing the key disconnects every provider, so that command runs last.
    commands.sort((a, b) => a.line.includes('--without-key') - b.line.includes('--without-key'))
    for (const command of commands) {
      await t.test(command.line, () => checkManualCommand(folder, command))
    }
  })
})

test('a git URL installs without the registry, and old releases are deleted once nothing uses them', async (t) => {
  t.after(cleanUp)
  const repository = createTemporaryFolder()
  const git = (...args) => expectSuccess(run(['git', ...args], { cwd: repository }))
  await expectSuccess(
    run(['tar', 'xzf', (await pack()).tarball, '-C', repository, '--strip-components=1'])
  )
  fs.copyFileSync(path.join(ROOT, '.gitignore'), path.join(repository, '.gitignore'))
  await git('init')
  await git('add', '.')
  await git(
    '-c',
    'user.name=Example',
    '-c',
    'user.email=git@example.com',
    'commit',
    '-m',
    'Release'
  )

  const { type, install, at } = await createInstallFolder()
  await install(`git+file://${repository}`)
  assert.equal(await expectSuccess(type('npx', 'porchlight', '--version')), `${manifest.version}\n`)
  assert.match(
    await expectSuccess(type('npx', 'porchlight', '--help')),
    /importListings +--file FILE/
  )

  // A bad PORT ends the start once the release is unpacked, and before anything slow.
  fs.writeFileSync(at('.env'), 'PORT=eighty')
  const releases = () =>
    fs
      .readdirSync(at('.porchlight'))
      .filter((name) => name !== 'lock')
      .sort()
  async function upgrade() {
    const before = fs.existsSync(at('.porchlight')) ? releases() : []
    fs.appendFileSync(at('node_modules/porchlight/README.md'), '.')
    assert.match((await type('npx', 'porchlight')).errors, /The setting PORT is not valid/)
    return releases().find((name) => !before.includes(name))
  }
  const inUse = await upgrade()
  assert.ok(fs.existsSync(at('.porchlight', inUse, 'yarn.lock')))
  onStop(registerProcess(at('.porchlight', inUse, '.cache/users')))
  await upgrade()
  const lastTwo = [await upgrade(), await upgrade()]
  assert.deepEqual(releases(), [inUse, ...lastTwo].sort())
})
