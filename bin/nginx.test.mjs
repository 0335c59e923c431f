// Runs deploy/nginx.conf in a real nginx. Only its ports and paths are changed.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { after, before, describe, test } from 'node:test'

import twilio from 'twilio'

import {
  createBookingRequests,
  EMPTY,
  eventually,
  expectSuccess,
  run,
  readSandbox,
} from './launcher.fixtures.mjs'
import { isCi } from './lib/environment.mjs'
import { startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp, onStop } from './lib/lifecycle.mjs'
import { findFreePort } from './lib/ports.mjs'
import { ROOT } from './lib/project.mjs'
import { launch } from './lib/run.mjs'

const nginx = [...process.env.PATH.split(path.delimiter), '/usr/sbin']
  .map((folder) => path.join(folder, 'nginx'))
  .find((file) => fs.existsSync(file))
const skip = !nginx && !isCi() && 'nginx is not installed'

function configure(folder, { tlsPort, plainPort }, upstreams) {
  const shipped = fs
    .readFileSync(path.join(ROOT, 'deploy/nginx.conf'), 'utf8')
    .replace(
      'server 127.0.0.1:8910;',
      upstreams.map((port) => `server 127.0.0.1:${port};`).join('')
    )
    .replaceAll(/listen \[::\].*/g, '')
    .replace('listen 80', `listen 127.0.0.1:${plainPort}`)
    .replace('listen 443', `listen 127.0.0.1:${tlsPort}`)
    .replaceAll(/\/etc\/letsencrypt\/live\/[^/]+|\/var\/log\/nginx/g, folder)
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
    .map((use) => `${use}_temp_path ${folder}/${use};`)
    .join('')
  const main = `daemon off; master_process off; pid ${folder}/pid; events {}`
  fs.writeFileSync(`${folder}/nginx.conf`, `${main} http { ${temporary}\n${shipped} }`)
}

async function startNginx(upstreams) {
  assert.ok(nginx, 'nginx is not installed')
  const folder = createTemporaryFolder()
  const ports = { tlsPort: await findFreePort(), plainPort: await findFreePort() }
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost'.split(' ')
  const files = ['-keyout', 'privkey.pem', '-out', 'fullchain.pem']
  await expectSuccess(run(['openssl', ...request, ...files], { cwd: folder }))
  configure(folder, ports, upstreams)
  launch(nginx, ['-e', 'stderr', '-c', `${folder}/nginx.conf`])
  // nginx writes this file once it listens.
  await eventually(() => fs.existsSync(`${folder}/pid`))

  const origin = `https://localhost:${ports.tlsPort}`
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8')
  const tls = { ca: read('fullchain.pem'), family: 4, agent: false }
  async function send(address, { body, ...options } = {}) {
    const method = body ? 'POST' : 'GET'
    const sent = https.request(origin + address, { ...tls, method, ...options }).end(body)
    const [response] = await once(sent, 'response')
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }
  const logs = () => read('porchlight.log') + read('porchlight-error.log')
  return { ...ports, origin, send, logs }
}

const asJson = (body, headers) => ({
  body: JSON.stringify(body),
  headers: { 'content-type': 'application/json', ...headers },
})

describe('Porchlight behind nginx', { skip }, () => {
  let proxy, instance
  before(async () => {
    const PORT = String(await findFreePort())
    // The first of its two upstreams is down.
    proxy = await startNginx([await findFreePort(), PORT])
    const behindProxy = { API_BASE_URL: proxy.origin, TRUST_PROXY: 'loopback', PORT }
    instance = await startInstance({ ...EMPTY, ...behindProxy, BOOKINGS_PER_ADDRESS_PER_HOUR: '1' })
  })
  after(cleanUp)

  test('signed webhooks pass, and wrongly signed ones do not', async () => {
    const { accountSid, authToken, phoneNumber } = readSandbox(instance).twilio
    const message = { AccountSid: accountSid, MessageSid: `SM${'1'.repeat(32)}` }
    for (const [hook, fields] of Object.entries({
      twilioInbound: { ...message, From: '+15125550142', To: phoneNumber, Body: 'Olé + 50% & co' },
      'twilioCallback?id=a%20b%2Fc': { ...message, MessageStatus: 'delivered' },
    })) {
      const address = `/.redwood/functions/${hook}`
      const post = async (token, origin) => {
        const headers = {
          'content-type': 'application/x-www-form-urlencoded',
          'x-twilio-signature': twilio.getExpectedTwilioSignature(token, origin + address, fields),
        }
        const body = new URLSearchParams(fields).toString()
        return (await proxy.send(address, { headers, body })).status
      }
      assert.match(String(await post(authToken, proxy.origin)), /^20\d$/)
      assert.equal(await post('another token', proxy.origin), 403)
      assert.equal(await post(authToken, instance.url), 403)
    }
  })

  test("limits count the visitor's own address, whatever X-Forwarded-For claims", async () => {
    const bookings = await createBookingRequests(instance)
    const book = async (localAddress, claimed) => {
      const request = asJson(bookings.pop(), { 'x-forwarded-for': claimed })
      return (await proxy.send('/schedule-showing', { ...request, localAddress })).status
    }
    assert.equal(await book('127.0.0.2', '203.0.113.1'), 201)
    assert.equal(await book('127.0.0.2', '203.0.113.2'), 429)
    assert.equal(await book('127.0.0.3', '203.0.113.1'), 201)
  })

  test('cookies are Secure, and plain HTTP is redirected', async () => {
    const { email: username, password } = readSandbox(instance)
    const login = asJson({ method: 'login', username, password }, { origin: proxy.origin })
    const { status, headers } = await proxy.send('/.redwood/functions/auth', login)
    assert.equal(status, 200)
    for (const cookie of headers['set-cookie']) assert.match(cookie, /; ?Secure/)

    const plain = await fetch(`http://127.0.0.1:${proxy.plainPort}/a?b`, { redirect: 'manual' })
    assert.equal(plain.headers.get('location'), 'https://showings.example.com/a?b')
  })
})

describe('nginx in front of failing processes', { skip }, () => {
  const received = []
  let proxy
  before(async () => {
    const servers = [1, 2].map(() =>
      http.createServer(async (request, response) => {
        const { length } = await text(request)
        received.push(`${request.method} ${request.url}`)
        if (request.url.includes('crash')) request.socket.destroy()
        else response.end(String(length))
      })
    )
    await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')))
    onStop(() => servers.forEach((server) => server.close()))
    proxy = await startNginx(servers.map((server) => server.address().port))
  })
  after(cleanUp)

  test('the largest uploads get through', async () => {
    for (const [address, megabytes] of [
      ['/contact-imports/preview', 25],
      ['/feeds/some-id/file?name=mls.csv', 40],
    ]) {
      const body = Buffer.alloc(megabytes * 2 ** 20, 'x')
      assert.equal((await proxy.send(address, { body })).body, String(body.length))
    }
  })

  test('a POST that may have been performed is not repeated, and no log holds a token', async () => {
    const headers = { referer: `${proxy.origin}/s/hush` }
    await proxy.send('/.redwood/functions/calendarWatch?token=hush', { headers })
    await fetch(`http://127.0.0.1:${proxy.plainPort}/join/hush`, { redirect: 'manual' })
    assert.equal((await proxy.send('/s/hush/crash', { body: 'once', headers })).status, 502)
    assert.equal(received.filter((line) => line.includes('crash')).length, 1)

    await eventually(() => proxy.logs().includes('POST /s 502'))
    assert.match(proxy.logs(), /GET \/\.redwood\/functions\/calendarWatch 200/)
    assert.match(proxy.logs(), /GET \/join 308/)
    assert.doesNotMatch(proxy.logs(), /hush/)
  })
})
