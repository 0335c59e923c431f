// Tests several processes on one database.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import net from 'node:net'
import { afterEach, test } from 'node:test'

import {
  assertRefused,
  eventually,
  post,
  queryDatabase,
  readSandbox,
} from './launcher.fixtures.mjs'
import { createMigratedDataDir, startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp } from './lib/lifecycle.mjs'
import { findFreePort, tryPort } from './lib/ports.mjs'
import { useEmbeddedPostgres } from './lib/postgres.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

afterEach(cleanUp)

/** Starts a database, and returns settings for each role. `front` is the process at API_BASE_URL. */
async function createInstallation(dataDir) {
  const PORT = String(await findFreePort())
  const shared = {
    DATABASE_URL: await useEmbeddedPostgres(dataDir ?? (await createMigratedDataDir())),
    API_BASE_URL: `http://localhost:${PORT}`,
    ENCRYPTION_KEY: randomBytes(32).toString('hex'),
    SESSION_SECRET: randomBytes(32).toString('hex'),
    SANDBOX_SAMPLE_DATA: '0',
    HOST: '127.0.0.1',
  }
  return {
    front: { ...shared, PROCESS_ROLE: 'web', PORT },
    web: { ...shared, PROCESS_ROLE: 'web' },
    worker: { ...shared, PROCESS_ROLE: 'worker' },
  }
}

const sql = ({ DATABASE_URL }, query) => queryDatabase(DATABASE_URL, query)

async function sendText(web) {
  const authorization = `Bearer ${readSandbox(web).apiKey}`
  const text = { to: '5125550142', body: 'Hi' }
  return (await (await post(`${web.url}/sms/send`, text, { authorization })).json()).id
}

const readStatus = async ({ env }, id) =>
  (await sql(env, `select status from "Message" where id = '${id}'`))[0].status

test('four processes start together on an empty database, and act as one', async () => {
  const { front, web, worker } = await createInstallation(createTemporaryFolder())
  const all = await Promise.all([front, web, worker, worker].map((env) => startInstance(env)))
  const [one, other, ...workers] = all
  assert.equal(all.filter(({ output }) => output().includes('Migrating')).length, 1)
  assert.equal(
    (await sql(web, 'select from _prisma_migrations')).length,
    listSourceFiles('api/db/migrations').filter((file) => file.endsWith('.sql')).length
  )
  assert.equal((await sql(web, 'select from "User"')).length, 1)
  const { email, password, twilio } = readSandbox(one)
  assert.deepEqual(readSandbox(other).twilio, twilio)

  const logIn = { method: 'login', username: email, password }
  const session = await post(`${one.url}/.redwood/functions/auth`, logIn, { origin: one.url })
  const cookie = session.headers.getSetCookie().at(-1).split(';')[0]
  const token = await fetch(`${other.url}/.redwood/functions/auth?method=getToken`, {
    headers: { cookie },
  })
  assert.equal(await token.text(), (await session.json()).id)

  assert.equal((await fetch(`${workers[0].url}/healthz`)).status, 200)
  for (const route of ['/', '/sms/send', '/.redwood/functions/graphql']) {
    assert.equal((await fetch(workers[0].url + route)).status, 404)
  }

  for (const { child } of [other, ...workers]) child.kill('SIGKILL')
  await Promise.all(workers.map(({ exited }) => exited))
  const id = await sendText(one)
  assert.equal(await readStatus(one, id), 'pending')
  const replacement = await startInstance(worker)
  await eventually(async () => (await readStatus(one, id)) === 'delivered')

  await Promise.all([one.end(), replacement.end()])
  await eventually(() => tryPort(Number(new URL(twilio.apiUrl).port)))
})

test('a worker restarts the simulators when the process that ran them ends', async () => {
  const { front, worker } = await createInstallation()
  const first = await startInstance({ ...front, PROCESS_ROLE: 'all' })
  const { twilio } = readSandbox(first)
  await startInstance({ ...worker, DATA_DIR: first.dataDir })
  const id = await sendText(first)
  await eventually(async () => (await readStatus(first, id)) === 'delivered')
  await first.end()

  const phones = () => fetch(`${twilio.apiUrl}/_sandbox/phones`).then((answer) => answer.json())
  await eventually(async () => (await phones().catch(() => [])).length === 1)
  assert.deepEqual(readSandbox(await startInstance(first.env)).twilio, twilio)
})

test('a process is refused if its keys, settings or release do not match the installation', async () => {
  const { front, web, worker } = await createInstallation()
  const APP_MODE = 'live'
  const first = await startInstance({ ...front, APP_MODE })
  assert.match(first.output(), /\/join\//)
  assert.doesNotMatch((await startInstance({ ...worker, APP_MODE })).output(), /\/join\//)

  const otherSecret = { ...web, APP_MODE, SESSION_SECRET: '' }
  await assertRefused(otherSecret, /^A web process with another SESSION_SECRET/)
  await assertRefused({ ...worker, APP_MODE, ENCRYPTION_KEY: '' }, /another ENCRYPTION_KEY/)
  await assertRefused({ ...worker, APP_MODE, API_BASE_URL: '' }, /^A worker needs API_BASE_URL/)
  await assertRefused({ ...web, PROCESS_ROLE: 'both' }, /^The setting PROCESS_ROLE is not valid/)
  await first.end()
  await startInstance(otherSecret)

  await sql(
    web,
    `insert into _prisma_migrations (id, checksum, migration_name, finished_at)
     values ('later', '', '29990101000000_later', now())`
  )
  await assertRefused(otherSecret, /^A newer release of Porchlight migrated this database/)
})

test('SIGTERM finishes the request and the job in flight, and waits for no idle connection', async () => {
  const { front, worker } = await createInstallation()
  const [web, working] = await Promise.all([startInstance(front), startInstance(worker)])
  const { apiKey, twilio } = readSandbox(web)
  await post(`${twilio.apiUrl}/_sandbox/faults`, { method: 'POST', answer: 'hang' })
  const id = await sendText(web)
  const readState = async () =>
    (await sql(front, `select * from "Send" where id = '${id}'`))[0].state
  await eventually(async () => (await readState()) === 'sending')
  const listens = async () =>
    (await sql(front, `select from pg_stat_activity where query ilike 'listen%'`)).length
  assert.ok(await listens())
  working.child.kill('SIGTERM')
  await eventually(async () => !(await listens()))
  assert.equal(await working.exited, 0)
  assert.equal(await readState(), 'verifying')

  const connect = () => net.connect(front.PORT, '127.0.0.1').setEncoding('utf8')
  const [unused, idle, busy] = [connect(), connect(), connect()]
  idle.write('GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n')
  const body = JSON.stringify({ to: '5125550143', body: 'Last one' })
  busy.write(
    `POST /sms/send HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${apiKey}\r\n` +
      `Content-Type: application/json\r\nContent-Length: ${body.length}\r\n` +
      'Expect: 100-continue\r\n\r\n'
  )
  await Promise.all([once(idle, 'data'), once(busy, 'data')])
  web.child.kill('SIGTERM')
  await Promise.all([once(unused.resume(), 'close'), once(idle.resume(), 'close')])
  busy.write(body)
  assert.match((await busy.toArray()).join(''), /^HTTP\/1.1 202.*connection: close/is)
  assert.equal(await web.exited, 0)
  assert.equal((await sql(front, 'select from "Message"')).length, 2)
})
