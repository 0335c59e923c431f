// npm pack, npm install and npx porchlight. One test installs and builds for real, and is slow.
import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { afterEach, test } from 'node:test'

import {
  bookableProperty,
  eventually,
  graphql,
  outputOf,
  postgresOf,
  run,
  sandboxOf,
} from './launcher.fixtures.mjs'
import { blankSettings, temporaryFolder } from './lib/instance.mjs'
import { cleanUp, onStop } from './lib/lifecycle.mjs'
import { freePort } from './lib/ports.mjs'
import { announce, isAlive } from './lib/presence.mjs'
import { manifest, ROOT } from './lib/project.mjs'
import { launch } from './lib/run.mjs'

afterEach(cleanUp)

/** An empty folder, with none of this checkout's settings in its environment. */
function newOffice() {
  const cwd = path.join(temporaryFolder(), 'front office')
  fs.mkdirSync(cwd)
  const settings = [...Object.keys(blankSettings()), 'PORT', 'DATA_DIR', 'npm_config_script_shell']
  const env = Object.fromEntries(settings.map((name) => [name, undefined]))
  const type = (...words) => run(words, { cwd, env })
  const install = (source) =>
    outputOf(type('npm', 'install', '--prefix', cwd, '--offline', '--no-audit', source))
  return { cwd, env, type, install, at: (...names) => path.join(cwd, ...names) }
}

async function pack() {
  const folder = temporaryFolder()
  const packing = run(['npm', 'pack', '--json', '--pack-destination', folder])
  const [{ filename, files }] = JSON.parse(await outputOf(packing))
  return { tarball: path.join(folder, filename), files: files.map((file) => file.path) }
}

async function start({ cwd, env, at }, url, [program, ...args]) {
  const server = launch(program, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] })
  let output = ''
  for (const stream of [server.child.stdout, server.child.stderr]) {
    stream.on('data', (chunk) => (output += chunk))
  }
  await eventually(() => output.includes('Porchlight is ready') || server.child.exitCode !== null)
  assert.match(output, /Porchlight is ready/)
  return { ...server, url, dataDir: at('.data'), output }
}

test('the tarball runs in an empty folder, and its data outlives node_modules', async () => {
  const { tarball, files } = await pack()
  const unwanted = /\.(test|spec|fixtures)\.|(^|\/)(test|e2e|dist|\.data|\.cache|\.env)(\/|$)/
  assert.deepEqual(
    files.filter((file) => unwanted.test(file)),
    []
  )
  assert.ok(files.includes('yarn.lock'))

  const office = newOffice()
  const { type, at } = office
  const url = `http://localhost:${await freePort()}`
  await office.install(tarball)
  fs.writeFileSync(at('.env'), `PORT=${new URL(url).port}\nSANDBOX_SAMPLE_DATA=0\n`)
  await outputOf(type('npx', 'porchlight', 'prepare'))
  assert.equal(fs.existsSync(at('.data')), false)

  const first = await start(office, url, ['npx', 'porchlight'])
  assert.doesNotMatch(first.output, /Installing|Building/)
  const page = await (await fetch(url)).text()
  const styles = await (await fetch(url + /\/assets\/index[^"]+\.css/.exec(page)[0])).text()
  assert.match(styles, /\.text-muted/)
  const booked = await fetch(`${url}/schedule-showing`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify((await bookableProperty(first))[0]),
  })
  const { showingId } = await booked.json()
  const reset = ['porchlight', 'resetPassword', '--json', '--email']
  const link = JSON.parse(await outputOf(type('npx', ...reset, sandboxOf(first).email)))
  assert.ok(link.url.startsWith(`${url}/reset-password`))
  assert.equal((await type('npx', ...reset, 'nobody@example.com')).exitCode, 1)

  // The harshest way to lose npx, which passes nothing on.
  const { pid } = postgresOf(first)
  first.child.kill('SIGKILL')
  await eventually(() => !isAlive(pid))
  await first.exited
  fs.rmSync(at('node_modules'), { recursive: true })
  await office.install(tarball)

  // As a service would start it: without npx, and from another folder.
  const second = await start({ ...office, cwd: '/' }, url, [at('node_modules/.bin/porchlight')])
  assert.doesNotMatch(second.output, /Installing|Building|Creating/)
  const { showing } = await graphql(second, `{ showing(id: "${showingId}") { status } }`)
  assert.equal(showing.status, 'confirmed')
  assert.equal(await second.end(), 0)
})

test('a git URL installs without the registry, and old releases go once nothing uses them', async () => {
  const repository = temporaryFolder()
  const git = (...args) => outputOf(run(['git', ...args], { cwd: repository }))
  await outputOf(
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

  const { type, install, at } = newOffice()
  await install(`git+file://${repository}`)
  assert.equal(await outputOf(type('npx', 'porchlight', '--version')), `${manifest.version}\n`)
  assert.match(await outputOf(type('npx', 'porchlight', '--help')), /importListings +--file FILE/)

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
  onStop(announce(at('.porchlight', inUse, '.cache/users')))
  await upgrade()
  const lastTwo = [await upgrade(), await upgrade()]
  assert.deepEqual(releases(), [inUse, ...lastTwo].sort())
})
