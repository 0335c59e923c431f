// Node's own test runner runs the tests in bin/, because they start real processes and need no Jest.
import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import path from 'node:path'
import { afterEach, test } from 'node:test'

import {
  assertRefused,
  EMPTY,
  eventually,
  graphql,
  LIVE,
  post,
  findPostgres,
  queryEmbedded,
  runScript,
  readSandbox,
} from './launcher.fixtures.mjs'
import { createMigratedDataDir, startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp } from './lib/lifecycle.mjs'
import { tryPort } from './lib/ports.mjs'
import { isAlive } from './lib/presence.mjs'

afterEach(cleanUp)

const rename = (instance) =>
  graphql(instance, 'mutation { renameBrokerage(name: "Kept") { mode } }')
const readName = async (instance) =>
  (await graphql(instance, '{ installation { brokerageName } }'))?.installation.brokerageName

test('Ctrl-C stops everything, and a second start repeats no work', async () => {
  const first = await startInstance({ ...EMPTY, TWILIO_AUTH_TOKEN: 'a real one' })
  const { email, password, apiKey, twilio, google } = readSandbox(first)
  assert.ok(first.output().includes(`${email} with the password ${password}`))
  assert.match(first.output(), /Ignored in the sandbox: .*TWILIO_AUTH_TOKEN/)
  assert.ok(twilio.apiUrl && google.apiUrl)
  await assert.rejects(queryEmbedded(first, 'select 1', 'wrong'), /password authentication failed/)
  await rename(first)

  const { pid } = findPostgres(first)
  first.child.kill('SIGINT')
  assert.equal(await first.exited, 0)
  assert.equal(isAlive(pid), false)

  const second = await startInstance(first.env)
  assert.deepEqual(second.output().match(/^.*\.\.\.$/gm), ['Starting Porchlight...'])
  assert.equal(await readName(second), 'Kept')
  assert.equal(readSandbox(second).apiKey, apiKey)
})

test('pages are served compressed, at any address, and assets may be cached', async () => {
  const { url } = await startInstance(EMPTY)
  const page = await fetch(`${url}/book/with.a.dot`)
  assert.equal(page.headers.get('cache-control'), 'no-cache')
  const asset = await fetch(url + /\/assets\/[^"]+\.js/.exec(await page.text())[0])
  assert.match(asset.headers.get('content-encoding'), /br|gzip/)
  assert.match(asset.headers.get('cache-control'), /immutable/)
  await asset.arrayBuffer()
  assert.equal((await fetch(`${url}/assets/missing.js`)).status, 404)
})

test('kill -9 of npm, the server or PostgreSQL loses nothing', async () => {
  let instance = await startInstance(EMPTY, ['npm', 'start'])
  await rename(instance)
  for (const alsoPostgres of [false, false, true]) {
    instance.child.kill('SIGKILL')
    if (alsoPostgres) process.kill(findPostgres(instance).pid, 'SIGKILL')
    instance = await startInstance(instance.env)
    assert.equal(await readName(instance), 'Kept')
  }

  const { pid } = findPostgres(instance)
  process.kill(pid, 'SIGKILL')
  await eventually(
    async () => findPostgres(instance)?.pid !== pid && (await readName(instance)) === 'Kept'
  )
  const { sendSms } = await graphql(
    instance,
    'mutation { sendSms(to: "5125550142", body: "Hi") { id } }'
  )
  const query = `{ message(id: "${sendSms.id}") { status } }`
  await eventually(async () => (await graphql(instance, query)).message.status === 'delivered')
})

test('a start waits for an instance that is finishing a job', async () => {
  const first = await startInstance(EMPTY)
  await post(`${readSandbox(first).twilio.apiUrl}/_sandbox/faults`, {
    method: 'POST',
    answer: 'hang',
  })
  await graphql(first, 'mutation { sendSms(to: "5125550142", body: "Hi") { id } }')
  await eventually(
    async () => (await queryEmbedded(first, `select from "Send" where state = 'sending'`))[0]
  )
  first.child.kill('SIGTERM')
  await startInstance(first.env)
  assert.equal(await first.exited, 0)
})

test('the server exits if PostgreSQL dies and its port is taken, and the old log is kept', async (t) => {
  const instance = await startInstance(EMPTY)
  const { pid, details } = findPostgres(instance)
  const readLog = (name) => fs.readFileSync(path.join(instance.dataDir, name), 'utf8')
  const log = readLog('postgres.log')
  instance.child.kill('SIGSTOP')
  process.kill(pid, 'SIGKILL')
  await eventually(() => tryPort(details.port))
  const otherProgram = net
    .createServer((socket) => socket.destroy())
    .listen(details.port, '127.0.0.1')
  t.after(() => otherProgram.close())
  await once(otherProgram, 'listening').finally(() => instance.child.kill('SIGCONT'))

  assert.equal(await instance.exited, 1)
  assert.match(instance.output(), /The database had to leave port/)
  assert.ok(readLog('postgres.log.old').startsWith(log))
})

test('a sandbox whose first start was interrupted is set up again', async () => {
  const first = await startInstance(EMPTY)
  await queryEmbedded(first, 'update "Installation" set "populatedAt" = null')
  await first.end()
  const second = await startInstance(first.env)
  assert.equal((await graphql(second, '{ agents { id } }')).agents.length, 1)
})

test('two instances start together, one of them under a private folder', async () => {
  const DATA_DIR = path.join(createTemporaryFolder(), 'with a space')
  const [one, other] = await Promise.all([
    startInstance(EMPTY),
    startInstance({ ...EMPTY, DATA_DIR }),
  ])
  await rename(one)
  assert.deepEqual([await readName(one), await readName(other)], ['Kept', ''])
})

test('a busy port or a bad setting stops the start with a one-line error', async () => {
  const server = net.createServer().listen(0, '127.0.0.1').unref()
  await once(server, 'listening')
  await assertRefused({ PORT: String(server.address().port) }, /^Port \d+ is already in use/)
  server.close()

  const DATA_DIR = await createMigratedDataDir()
  for (const [name, value] of Object.entries({
    PORT: 'eighty',
    APP_MODE: 'production',
    DATABASE_URL: 'mysql://localhost/porchlight',
    API_BASE_URL: 'showings.example.com',
    SANDBOX_SAMPLE_DATA: 'perhaps',
  })) {
    await assertRefused(
      { DATA_DIR, [name]: value },
      new RegExp(`^The setting ${name} is not valid`)
    )
  }
})

test('live mode starts empty, offers one first admin, and its database refuses another mode or key', async () => {
  const live = await startInstance(LIVE)
  const [, token] = /\/join\/(\S+)/.exec(live.output())
  const input =
    '{name: "Dana", email: "dana@example.com", password: "three plain words", timeZone: "UTC"}'
  const join = () =>
    graphql(live, `mutation { acceptInvitation(token: "${token}", input: ${input}) }`, 'none')
  assert.deepEqual([await join(), await join()], [{ acceptInvitation: 'dana@example.com' }, null])
  assert.equal(fs.existsSync(path.join(live.dataDir, 'sandbox.json')), false)
  await live.end()

  await assertRefused({ ...live.env, APP_MODE: 'sandbox' }, /belongs to live mode/)
  await assertRefused({ ...live.env, ENCRYPTION_KEY: randomUUID() }, /another ENCRYPTION_KEY/)
  assert.doesNotMatch((await startInstance(live.env)).output(), /\/join\//)
})

test("scripts use the server's database whether or not it is running", async () => {
  const instance = await startInstance(EMPTY)
  const reset = (email) => runScript(instance, 'resetPassword', '--email', email)
  const { email } = readSandbox(instance)
  assert.ok((await reset(email)).out.includes(`${instance.url}/reset-password#`))
  assert.equal((await fetch(`${instance.url}/healthz`)).status, 200)

  await instance.end()
  assert.equal((await reset(email)).exitCode, 0)
  const refused = await reset('nobody@example.com')
  assert.equal(refused.exitCode, 1)
  assert.match(refused.errors, /No active account/)
  assert.equal(findPostgres(instance), undefined)
})
