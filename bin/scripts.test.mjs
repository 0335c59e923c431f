// Tests the scripts through the command line.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import path from 'node:path'
import { afterEach, test } from 'node:test'

import sharp from 'sharp'

import { EMPTY, graphql, expectSuccess, run, readSandbox } from './launcher.fixtures.mjs'
import { buildBlankSettings, startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp, onStop } from './lib/lifecycle.mjs'
import { ROOT } from './lib/project.mjs'

afterEach(cleanUp)

const CONTACTS = 'First Name,Last Name,Phone\nCasey,Example,512-555-0142\nCasey,Example,5125550142'

const formatFeed = (count, photo = '') =>
  [
    'ListingId,StandardStatus,ListPrice,UnparsedAddress,City,StateOrProvince,ListOfficeName,PhotoURL',
    ...Array.from(
      { length: count },
      (_, n) => `M${n},Active,"$500,000",${n + 1} Lantern Lane,Austin,TX,Example Realty,${photo}`
    ),
  ].join('\n')

/** Creates a folder with these files, and returns functions that run commands in it. */
function openTerminal(env, files) {
  const cwd = createTemporaryFolder()
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), text)
  const type = (line) =>
    run(['node', path.join(ROOT, 'bin/porchlight.mjs'), ...line.split(' ')], { cwd, env })
  return {
    cwd,
    type,
    json: async (line) => JSON.parse(await expectSuccess(type(`${line} --json`))),
  }
}

async function servePhoto() {
  const create = { width: 1440, height: 900, channels: 3, background: 'tan' }
  const photo = await sharp({ create }).png().toBuffer()
  const server = http.createServer((_request, response) => response.end(photo))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onStop(() => server.close())
  return `http://127.0.0.1:${server.address().port}/house.png`
}

test('dry runs report without a database, and mistakes change nothing', async () => {
  const DATA_DIR = path.join(createTemporaryFolder(), 'unused')
  const files = { 'mls.csv': formatFeed(2), 'people.csv': CONTACTS }
  const { cwd, type, json } = openTerminal({ ...buildBlankSettings(), DATA_DIR }, files)

  await expectSuccess(type('importListings --file mls.csv --dry-run --json --out new/report.json'))
  const { listings } = JSON.parse(fs.readFileSync(path.join(cwd, 'new/report.json')))
  const prices = listings.map(({ mlsId, price }) => `${mlsId} ${price}`)
  assert.deepEqual(prices, ['M0 500000', 'M1 500000'])
  assert.deepEqual((await json('importContacts --file people.csv --dry-run')).contacts, [
    { firstName: 'Casey', lastName: 'Example', email: null, phone: '+15125550142' },
  ])

  for (const [line, reason] of Object.entries({
    'importListings --file missing.csv': /^There is no file at .*missing\.csv\.$/,
    'importListings --file mls.csv --accept=no': /^--accept takes no value/,
    'importListings --file mls.csv --feed Two Words': /^"Words" belongs to no option/,
    'importContacts --file people.csv --out people.csv': /^Give --out another file/,
    'postListings --dryrun': /^There is no option --dryrun\. Usage: porchlight postListings/,
    postlistings: /^There is no command "postlistings"\. .* postListings/,
  })) {
    const { exitCode, out, errors } = await type(line)
    assert.deepEqual({ exitCode, out }, { exitCode: 1, out: '' })
    assert.match(errors.trim(), reason)
  }
  assert.equal(fs.existsSync(DATA_DIR), false)
})

test('listings are imported and posted, a much smaller file needs --accept, and contacts are saved', async () => {
  const instance = await startInstance(EMPTY)
  await graphql(instance, 'mutation { renameBrokerage(name: "Example Realty") { mode } }')
  const photo = await servePhoto()
  const files = {
    'all.csv': formatFeed(4, photo),
    'one.csv': formatFeed(1, photo),
    'people.csv': CONTACTS,
  }
  const { type, json } = openTerminal(instance.env, files)

  const first = await json('importListings --file all.csv --feed MLS --post-backlog')
  assert.deepEqual([first.listings.length, first.run.added, first.run.announced], [4, 4, 4])
  const stopped = await type('importListings --file one.csv --feed MLS --json')
  assert.deepEqual([stopped.exitCode, JSON.parse(stopped.out).run.state], [1, 'held'])
  assert.equal((await json('importListings --file one.csv --feed MLS --accept')).run.removed, 3)

  const { posts } = await json('postListings --feed MLS')
  assert.deepEqual(
    posts.map(({ mlsId, network, state }) => `${mlsId} ${network} ${state}`).sort(),
    ['facebook', 'instagram', 'linkedin', 'x'].map((network) => `M0 ${network} posted`)
  )
  assert.deepEqual((await json('postListings --feed MLS')).posts, [])

  assert.match(await expectSuccess(type('importContacts --file people.csv')), /1 added/)
  const { contacts } = await graphql(instance, '{ contacts { nodes { phone } } }')
  assert.deepEqual(contacts.nodes, [{ phone: '+15125550142' }])
})

test('doctor passes in a sandbox and sends its test text, and fails when Twilio rejects the login', async () => {
  const instance = await startInstance(EMPTY)
  const { type, json } = openTerminal(instance.env, {})
  const { checks } = await json('doctor --text 512-555-0142 --alert')
  assert.deepEqual(
    checks.filter(({ status }) => status === 'failing'),
    []
  )
  assert.deepEqual(
    checks.slice(-2).map(({ status }) => status),
    ['ok', 'ok']
  )

  await fetch(`${readSandbox(instance).twilio.apiUrl}/_sandbox/faults`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ answer: 401, times: 100 }),
  })
  const { exitCode, out } = await type('doctor')
  assert.equal(exitCode, 1)
  assert.match(out, /^\[FAIL\] Texts.*\n.*refused the account SID/m)
})

test('a running server is backed up, and restored once it has stopped', async () => {
  const instance = await startInstance(EMPTY)
  const { type } = openTerminal(instance.env, {})
  const rename = (name) =>
    graphql(instance, `mutation { renameBrokerage(name: "${name}") { mode } }`)
  await rename('Before')
  assert.match(await expectSuccess(type('backup --out nightly.gz')), /^Backed up \d+ rows/)
  await rename('After')
  assert.equal((await type('restore --file nightly.gz --replace')).exitCode, 1)

  await instance.end()
  assert.match((await type('restore --file nightly.gz')).errors, /Add --replace/)
  await expectSuccess(type('restore --file nightly.gz --replace'))
  const { auditLog } = await graphql(
    await startInstance(instance.env),
    '{ auditLog { nodes { action } } }'
  )
  assert.deepEqual(
    auditLog.nodes.map(({ action }) => action),
    ['restore', 'renameBrokerage']
  )
})
