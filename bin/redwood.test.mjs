import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import { afterEach, test } from 'node:test'

import {
  bookShowing,
  EMPTY,
  eventually,
  fetchStyles,
  expectSuccess,
  findPostgres,
  queryEmbedded,
  readShowingStatus,
  run,
} from './launcher.fixtures.mjs'
import { buildApi } from './lib/build.mjs'
import { buildBlankSettings, startInstance, createTemporaryFolder } from './lib/instance.mjs'
import { cleanUp } from './lib/lifecycle.mjs'
import { ROOT } from './lib/project.mjs'
import { tool } from './lib/run.mjs'
import { listSourceFiles } from './lib/stamps.mjs'

afterEach(cleanUp)

/** Returns an unbuilt copy of the project, because `rw build` deletes what other tests run. */
async function copyProject() {
  const copy = createTemporaryFolder()
  const { files } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json')))
  // The stamp keeps the shared database client from being rewritten. Babel's cache only saves time.
  const caches = ['.cache/client.stamp', '.redwood/babel']
  await buildApi()
  for (const file of [...files, 'package.json', 'yarn.lock', ...caches].flatMap(listSourceFiles)) {
    fs.cpSync(path.join(ROOT, file), path.join(copy, file))
  }
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(copy, 'node_modules'))
  return copy
}

test('rw build and rw serve run the app on the embedded database, and a showing can be booked', async () => {
  const copy = await copyProject()
  const rw = [tool('rw'), '--cwd', copy]
  await expectSuccess(run([...rw, 'build'], { cwd: copy, env: buildBlankSettings() }))

  const served = await startInstance(EMPTY, [...rw, 'serve'])
  assert.match(await fetchStyles(served), /\.text-muted/)
  const showingId = await bookShowing(served)
  assert.equal(await readShowingStatus(served, showingId), 'confirmed')
  const delivered = `select from "Message" where purpose = 'confirmation' and status = 'delivered'`
  await eventually(async () => (await queryEmbedded(served, delivered)).length > 0)
  assert.equal(await served.end(), 0)
  assert.equal(findPostgres(served), undefined)

  // `npm start` finds the same data, and does not build again.
  const started = await startInstance(served.env, ['node', path.join(copy, 'bin/start.mjs')])
  assert.doesNotMatch(started.output(), /Building/)
  assert.equal(await readShowingStatus(started, showingId), 'confirmed')
})
